import fs from "node:fs";
import path from "node:path";
import { expect, onTestFinished, test, vi } from "vitest";
import { startSmallgen } from "../helpers/command.js";
import { readTree, scratch, writeFiles } from "../helpers/project.js";
import { rangeSet } from "./classes.js";

/** Starts `--watch`. `after` makes a change, and gives what the run that follows it prints. */
function watching(cwd) {
  const { child, output } = startSmallgen(cwd, "--watch");
  onTestFinished(() => void child.kill());
  let seen = 0;
  return async function after(files) {
    for (const [name, content] of Object.entries(files)) {
      // As editors save: by renaming.
      const draft = path.join(scratch({ draft: content }), "draft");
      fs.mkdirSync(path.dirname(path.join(cwd, name)), { recursive: true });
      fs.renameSync(draft, path.join(cwd, name));
    }
    const next = () => output().split(/^Watching .*\n/m);
    await vi.waitFor(() => expect(next().length).toBeGreaterThan(seen + 1), { timeout: 120_000 });
    return next()[seen++];
  };
}

test("--watch follows the config, from before it exists and while it is broken", async () => {
  const cwd = scratch();
  const after = watching(cwd);
  expect(await after({})).toContain("not found");
  expect(await after({ "config.json": '{ "containers": [' })).toContain("not valid JSON");
  expect(await after({ "config.json": { containers: [rangeSet("u8")] } })).toContain("1 class in");
  expect(await after({ "smallgen.config.json": { containers: [] } })).toMatch(/removed: .*U8x1/);
});

test("--watch follows Prettier's configs, and all that they load", async () => {
  const cwd = scratch({ "config.json": { containers: [] } });
  writeFiles(cwd, { "style.mjs": "export default { semi: false };", "quotes.json": "false" });
  const after = watching(cwd);
  const index = () => readTree(cwd)["generated/index.ts"];
  await after({});

  await after({
    "prettier.config.mjs": `import fs from "node:fs";
      import style from "./style.mjs";
      export default { ...style, singleQuote: JSON.parse(fs.readFileSync("quotes.json", "utf8")) };`,
  });
  expect(index()).toMatch(/\.js"\n$/);
  expect(await after({ "style.mjs": "export default process.exit(3);" })).toContain("ended early");
  await after({ "style.mjs": "export default { semi: true };" });
  expect(index()).toMatch(/\.js";\n$/);
  await after({ "quotes.json": "true" });
  expect(index()).toMatch(/\.js';\n$/);
  await after({ ".editorconfig": "[*]\nend_of_line = crlf\nindent_style = tab\n" });
  expect(Object.values(readTree(path.join(cwd, "generated"))).join()).toContain("\r\n\t");
});

test("--watch follows the files that a type is found through", async () => {
  const element = { type: "Edge", from: "@/edge" };
  const cwd = scratch({
    "config.json": { containers: [{ kind: "ArrayVec", element, capacity: 0 }] },
    "tsconfig.json": { extends: "./base.json" },
    "base.json": {},
    "src/edge.ts": 'export * from "./inner.js";',
  });
  const after = watching(cwd);
  expect(await after({})).toContain('cannot find "@/edge"');
  const compilerOptions = { paths: { "@/*": ["./src/*"] } };
  expect(await after({ "base.json": { compilerOptions } })).toContain('no type named "Edge"');
  expect(await after({ "src/inner.ts": "export type Edge = 1;" })).toContain("1 class in");
  expect(await after({ "src/inner.ts": "export const Edge = 1;" })).toContain("is not a type");
});
