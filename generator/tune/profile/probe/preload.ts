// The script that each Node process and worker of the command preloads.
import fs from "node:fs";
import path from "node:path";
import v8 from "node:v8";
import vm from "node:vm";
import { isMainThread, parentPort, threadId } from "node:worker_threads";
import { forgetModules, newRealm } from "../../probe/realm.js";
import { install } from "./in-realm.js";
import { FOLDER_VARIABLE, WRAPPER } from "./names.js";

/** These only start other programs, and are slow to watch. */
const PACKAGE_MANAGER = /[\\/](np[mx]-cli|pnp[mx]|yarn(pkg|-[\d.]+)?|corepack)(\.[cm]?js)?$/;

function isPackageManager(): boolean {
  const script = process.argv[1];
  if (!isMainThread || script === undefined || !fs.existsSync(script)) return false;
  return PACKAGE_MANAGER.test(fs.realpathSync(script));
}

function preload(folder: string): void {
  const startBytes = v8.getHeapStatistics().used_heap_size;
  const load = newRealm();
  const sibling = (name: string): unknown => load(path.join(__dirname, name));
  (sibling("offspring.js") as typeof import("./offspring.js")).watchOffspring(__filename, folder);
  if (isPackageManager()) return;
  // Opened now, as the program may later use up its descriptors or give up its rights.
  const log = fs.openSync(path.join(folder, `${process.pid}-${threadId}-${Date.now()}.log`), "a");
  try {
    install((sibling("start.js") as typeof import("./start.js")).start(log, startBytes));
  } catch (error) {
    fs.writeSync(log, `\n${JSON.stringify({ failure: String(Object(error).message) })}`);
  }
}

function isWritable(folder: string): boolean {
  try {
    fs.accessSync(folder, fs.constants.W_OK);
    return true;
  } catch {
    return false;
  }
}

const folder = process.env[FOLDER_VARIABLE];
// Node's thread for module hooks has no port, and a tool may pass a flag on twice.
const isUnwatched =
  (isMainThread || parentPort) && vm.runInThisContext(`typeof ${WRAPPER}`) === "undefined";
// A daemon may outlast the folder.
if (isUnwatched && folder && isWritable(folder)) preload(folder);
forgetModules(__filename);
