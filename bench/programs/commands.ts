import { spawnSync } from "node:child_process";
import path from "node:path";
import { ROOT } from "../paths.js";

/** The command as it is installed. It runs what `npm run build` last built. */
export const SMALLGEN = path.join(ROOT, "generator/bin.js");

/** Node's arguments for a program that has been set up. */
export const APP = ["--expose-gc", "app.mjs"];

export function run(
  command: string,
  args: string[],
  cwd: string,
): { stdout: string; stderr: string } {
  const { status, stdout, stderr, error } = spawnSync(command, args, { cwd, encoding: "utf8" });
  if (error) throw error;
  if (status !== 0) throw new Error(`${args.join(" ")} failed in ${cwd}:\n${stdout}${stderr}`);
  return { stdout, stderr };
}
