// Where the code that runs inside the program is, as CommonJS.
import { execFileSync } from "node:child_process";
import { createHash } from "node:crypto";
import fs from "node:fs";
import path from "node:path";
import { fileURLToPath } from "node:url";
import { PACKAGE_ROOT } from "../../package-root.js";

const HERE = fileURLToPath(import.meta.url);
const TUNE = path.join(HERE, "../..");
const EXTENSION = path.extname(HERE);

const FOLDERS = ["probe", "advise/census", "advise/probe", "profile/probe"];

/** The text of each module of the probes, by its path in `tune`. */
export function probeSources(): [module: string, text: string][] {
  const modules = FOLDERS.flatMap((folder) =>
    fs
      .readdirSync(path.join(TUNE, folder))
      .filter((name) => name.endsWith(EXTENSION))
      .map((name) => `${folder}/${path.basename(name, EXTENSION)}`),
  );
  return [...modules, "sizing/native"].map((module) => [
    module,
    fs.readFileSync(path.join(TUNE, module + EXTENSION), "utf8"),
  ]);
}

/** The compiler gets a process of its own, since NODE_OPTIONS may leave this one too small a heap. */
function compileInto(folder: string): void {
  const draft = `${folder}-${process.pid}`;
  const script = path.join(HERE, `../compile${EXTENSION}`);
  const args = [...process.execArgv, "--max-old-space-size=512", script, draft];
  try {
    execFileSync(process.execPath, args, { stdio: ["ignore", "ignore", "pipe"] });
    fs.renameSync(draft, folder);
  } catch (error) {
    // Another run may have got there first.
    if (!fs.existsSync(folder)) throw error;
  } finally {
    fs.rmSync(draft, { recursive: true, force: true });
  }
}

/**
 * The folder of the probes. A build has it, and the source compiles it once. It outlasts a run,
 * since a daemon that the program leaves behind goes on preloading from it.
 */
export function probeFolder(): string {
  const built = path.join(TUNE, "probes");
  if (fs.existsSync(built)) return built;
  const hash = createHash("sha256").update(JSON.stringify(probeSources())).digest("hex");
  const cached = path.join(PACKAGE_ROOT, "node_modules/.cache/smallgen", hash.slice(0, 16));
  if (!fs.existsSync(cached)) compileInto(cached);
  return fs.realpathSync(cached);
}
