import fs from "node:fs";
import jsonc from "jsonc-parser";
import { DEFAULT_CONFIG, findConfig } from "../config/read.js";

const STARTER = `{
  "$schema": "./node_modules/smallgen/config.schema.json",
  "outDir": "src/containers",
  "containers": ["SmallVecU32x4", "ArrayString16", "SmallSet2"]
}
`;

/** Adds the `generate` script if it can, and gives the command that now runs smallgen. */
function addScript(): string {
  const keep = (reason: string): string => {
    console.log(`Added no script: ${reason}.`);
    return "npx smallgen";
  };
  if (!fs.existsSync("package.json")) return keep("there is no package.json here");
  const text = fs.readFileSync("package.json", "utf8");
  let manifest: { type?: unknown; scripts?: { generate?: unknown } };
  try {
    manifest = { ...JSON.parse(text.replace(/^\ufeff/, "")) };
  } catch {
    return keep("package.json is not valid JSON");
  }
  if (manifest.type !== "module") {
    console.log(
      'Note: the output uses import and export. Unless your build turns those into CommonJS, run "npm pkg set type=module".',
    );
  }
  const script = manifest.scripts?.generate;
  if (script === "smallgen") return "npm run generate";
  if (script !== undefined) return keep('package.json has a "generate" script already');

  // An edit in place keeps the file's own layout.
  const indent = /^[ \t]+/m.exec(text)?.[0] ?? "  ";
  const formattingOptions = { insertSpaces: indent[0] === " ", tabSize: indent.length };
  const edits = jsonc.modify(text, ["scripts", "generate"], "smallgen", { formattingOptions });
  fs.writeFileSync("package.json", jsonc.applyEdits(text, edits));
  console.log('Added a "generate" script to package.json.');
  return "npm run generate";
}

/** Sets up the project in the current folder, and overwrites nothing. */
export function init(): void {
  const existing = findConfig(".");
  if (!existing) fs.writeFileSync(DEFAULT_CONFIG, STARTER, { flag: "wx" });
  console.log(existing ? `Kept ${existing}.` : `Wrote ${DEFAULT_CONFIG}.`);
  const command = addScript();
  console.log(
    `Next: list your containers in ${existing ?? DEFAULT_CONFIG}, run "${command}", and commit the output.`,
  );
}
