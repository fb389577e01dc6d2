// A script that copies the code that runs inside the program into the folder that it is given.
// The copy is CommonJS, since preloading an ES module changes how Node starts a CommonJS program.
import fs from "node:fs";
import path from "node:path";
import { fileURLToPath } from "node:url";
import { ts } from "ts-morph";

const HERE = fileURLToPath(import.meta.url);
const GENERATOR = path.join(HERE, "../../..");
const EXTENSION = path.extname(HERE);

const OPTIONS = {
  module: ts.ModuleKind.CommonJS,
  target: ts.ScriptTarget.ES2022,
  esModuleInterop: true,
};

function modulesIn(part: string): string[] {
  return fs
    .readdirSync(path.join(GENERATOR, part))
    .filter((name) => name.endsWith(EXTENSION))
    .map((name) => path.join(part, path.basename(name, EXTENSION)));
}

for (const module of [...["advise/census", "advise/probe"].flatMap(modulesIn), "sizing/native"]) {
  const text = fs.readFileSync(path.join(GENERATOR, module + EXTENSION), "utf8");
  const file = path.join(process.argv[2]!, `${module}.js`);
  fs.mkdirSync(path.dirname(file), { recursive: true });
  fs.writeFileSync(file, ts.transpile(text, OPTIONS));
}
