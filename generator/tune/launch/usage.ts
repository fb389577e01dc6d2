// What advise and profile refuse before they run anything.
import fs from "node:fs";
import path from "node:path";

export class UsageError extends Error {}

const NO_INSPECTOR =
  "turns off Node's inspector, which a census needs. Run the program without it.";

/** The flags of Node under which there can be no census, and why. */
const REFUSED = {
  "--permission": NO_INSPECTOR,
  "--experimental-permission": NO_INSPECTOR,
  "--build-snapshot": "cannot load the code that takes a census. Run the program without it.",
};

/** The flags of Node whose value may be the next argument. */
const TAKES_VALUE = new RegExp(
  "^-([Cepr]|pe)$|^--(eval|print|require|import|conditions|title|disable-proto|disable-warning|" +
    "(experimental-)?loader|unhandled-rejections|redirect-warnings|allow-fs-.*|env-file.*|" +
    ".*-(dir|file|name|path|pattern|port|type|config|isolation|reporter|destination|timeout))$",
);

/** The arguments that are Node's own, which come before the script. */
function nodeFlags(args: string[]): string[] {
  const isScript = (arg: string, index: number): boolean =>
    arg === "--" || arg === "-" || (arg[0] !== "-" && !TAKES_VALUE.test(args[index - 1] ?? ""));
  const end = args.findIndex(isScript);
  return end < 0 ? args : args.slice(0, end);
}

export function isNode(command: string): boolean {
  return command === process.execPath || /^node(js)?[-\d.]*(\.exe)?$/i.test(path.basename(command));
}

/** `args` are those of Node, and `others` has more flags to refuse, each with its reason. */
export function checkFlags(args: string[], nodeOptions = "", others = {}): void {
  const refused = new Map<string, string>(Object.entries({ ...REFUSED, ...others }));
  for (const flag of [...nodeOptions.split(" "), ...nodeFlags(args)]) {
    const name = flag.split("=")[0]!.replaceAll("_", "-");
    if (refused.has(name)) throw new UsageError(`${name} ${refused.get(name)}`);
  }
}

/** Finds out before a long run, rather than after it. */
export function checkWritable(file: string): void {
  try {
    const existed = fs.existsSync(file);
    fs.closeSync(fs.openSync(file, "a"));
    if (!existed) fs.rmSync(fs.realpathSync(file));
  } catch (error) {
    throw new UsageError(`cannot write the report: ${(error as Error).message}`);
  }
}
