import fs from "node:fs";
import jsonc from "jsonc-parser";
import { detect, starterText } from "../config/detect.js";
import { readManifest } from "../manifest.js";
import { DEFAULT_CONFIG, findConfig } from "../config/read.js";

function writeStarter(): void {
  const { choices, notes } = detect(process.cwd());
  const settings = Object.fromEntries(choices.map(({ key, value }) => [key, value]));
  const containers = ["SmallVecU32x4", "ArrayString16", "SmallSet2"];
  const text = starterText(process.cwd(), { outDir: "src/containers", ...settings }, containers);
  fs.writeFileSync(DEFAULT_CONFIG, text, { flag: "wx" });
  console.log(`Wrote ${DEFAULT_CONFIG}, with`);
  for (const { key, value, reason } of choices)
    console.log(`  "${key}": "${value}", since ${reason}`);
  for (const note of notes) console.log(`Note: ${note}`);
}

/** Adds the `generate` script if it can, and gives the command that now runs smallgen. */
function addScript(): string {
  const keep = (reason: string): string => {
    console.log(`Added no script: ${reason}.`);
    return "npx smallgen";
  };
  if (!fs.existsSync("package.json")) return keep("there is no package.json here");
  const manifest = readManifest(".");
  if (!manifest) return keep("package.json is not valid JSON");
  const { scripts = {} } = manifest.fields;
  if (typeof scripts !== "object" || !scripts || Array.isArray(scripts)) {
    return keep('"scripts" in package.json is not an object');
  }
  const script = (scripts as { generate?: unknown }).generate;
  if (script === "smallgen") return "npm run generate";
  if (script !== undefined) return keep('package.json has a "generate" script already');

  // An edit in place keeps the file's own layout.
  const text = fs.readFileSync("package.json", "utf8");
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
  if (existing) console.log(`Kept ${existing}.`);
  else writeStarter();
  const command = addScript();
  console.log(
    `Next: list your containers in ${existing ?? DEFAULT_CONFIG}, run "${command}", and commit the output.`,
  );
}
