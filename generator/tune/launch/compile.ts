// A script that copies the code that runs inside the program into the folder that it is given.
// The copy is CommonJS, since preloading an ES module changes how Node starts a CommonJS program.
import fs from "node:fs";
import path from "node:path";
import { ts } from "ts-morph";
import { probeSources } from "./probes.js";

const OPTIONS = {
  module: ts.ModuleKind.CommonJS,
  target: ts.ScriptTarget.ES2022,
  esModuleInterop: true,
};

const folder = process.argv[2]!;
for (const [module, text] of probeSources()) {
  const file = path.join(folder, `${module}.js`);
  fs.mkdirSync(path.dirname(file), { recursive: true });
  fs.writeFileSync(file, ts.transpile(text, OPTIONS));
}
fs.writeFileSync(path.join(folder, "package.json"), '{ "type": "commonjs" }');
