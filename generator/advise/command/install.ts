import { execFileSync } from "node:child_process";
import fs from "node:fs";
import path from "node:path";
import { fileURLToPath } from "node:url";
import type { ProbeFiles } from "../probe/findings.js";

/** The compiler gets a process of its own, since NODE_OPTIONS may leave this one too small a heap. */
export function compileProbe(folder: string): void {
  const here = fileURLToPath(import.meta.url);
  const script = path.join(here, `../compile${path.extname(here)}`);
  const args = [...process.execArgv, "--max-old-space-size=512", script, folder];
  execFileSync(process.execPath, args, { stdio: ["ignore", "ignore", "pipe"] });
}

/** Makes the probe that is compiled in `folder` log there, and gives the flag that preloads it. */
export function probeFlag(folder: string): string {
  const module = (name: string): string => path.join(folder, "advise/probe", `${name}.js`);
  const files: ProbeFiles = {
    folder,
    preload: module("preload"),
    start: module("start"),
    worker: module("send-ticks"),
  };
  fs.writeFileSync(path.join(folder, "package.json"), '{ "type": "commonjs" }');
  fs.appendFileSync(files.preload, `preload(${JSON.stringify(files)});\n`);
  return `--require=${files.preload}`;
}
