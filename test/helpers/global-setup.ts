// What one run of vitest shares: a temporary folder, and a build of the command.
import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { fileURLToPath } from "node:url";
import { buildSync } from "esbuild";

const ROOT = fileURLToPath(new URL("../..", import.meta.url));

/** Lays the package out in `folder`, with each module of the generator as JavaScript. */
function build(folder) {
  const generator = path.join(ROOT, "generator");
  const sources = fs
    .readdirSync(generator, { recursive: true })
    .filter((name) => name.endsWith(".ts") && !name.startsWith(`dist${path.sep}`));
  fs.rmSync(folder, { recursive: true, force: true });
  buildSync({
    absWorkingDir: generator,
    entryPoints: sources,
    outdir: path.join(folder, "generator"),
    target: "es2022",
    sourcemap: "inline",
  });
  fs.copyFileSync(path.join(ROOT, "package.json"), path.join(folder, "package.json"));
  for (const name of ["node_modules", "templates"]) {
    fs.symlinkSync(path.join(ROOT, name), path.join(folder, name), "junction");
  }
}

export default function setup(project) {
  const folder = fs.realpathSync(fs.mkdtempSync(path.join(os.tmpdir(), "smallgen-run-")));
  // Unlike a teardown, this also happens when the run is interrupted.
  process.once("exit", () => fs.rmSync(folder, { recursive: true, force: true }));

  const built = path.join(folder, "package");
  build(built);
  project.onTestsRerun(() => build(built));

  // The workers inherit these.
  process.env.SMALLGEN_TEST_BUILD = built;
  process.env.TMPDIR = process.env.TEMP = folder;
}
