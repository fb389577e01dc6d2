import fs from "node:fs";
import path from "node:path";
import { probeFolder } from "../../launch/probes.js";
import type { ProbeFiles } from "../probe/findings.js";

/** Copies the probe to `folder` and makes it log there. It gives the flag that preloads it. */
export function installProbe(folder: string): string {
  const module = (name: string): string => path.join(folder, "advise/probe", `${name}.js`);
  const files: ProbeFiles = {
    folder,
    preload: module("preload"),
    start: module("start"),
    worker: module("send-ticks"),
  };
  fs.cpSync(probeFolder(), folder, { recursive: true });
  fs.appendFileSync(files.preload, `preload(${JSON.stringify(files)});\n`);
  return `--require=${files.preload}`;
}
