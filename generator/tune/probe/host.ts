// What a probe takes from the program's realm and from Node. It is taken once, on loading,
// since the program may replace any of it later.
import buffer from "node:buffer";
import fs from "node:fs";
import { performance } from "node:perf_hooks";
import stream from "node:stream";
import tty from "node:tty";
import util from "node:util";
import v8 from "node:v8";
import vm from "node:vm";
import workerThreads from "node:worker_threads";

export const { isatty } = tty;
export const { isMap, isModuleNamespaceObject, isProxy, isSet } = util.types;
export const { getHeapStatistics, setFlagsFromString, writeHeapSnapshot } = v8;
export const now: () => number = performance.now.bind(performance);
export const residentBytes: () => number = process.memoryUsage.rss;

/** The program's global object. The probe has another. */
export const GLOBAL: object = vm.runInThisContext("this");

export const PROTOTYPES: Record<"Object" | "Array" | "Set" | "Map" | "String", object> =
  vm.runInThisContext(`({
    Object: Object.getPrototypeOf({}), Array: Object.getPrototypeOf([]),
    Set: Set.prototype, Map: Map.prototype, String: String.prototype })`);

/** That of the program's realm. Node aborts if another realm's is the first to read a lazy property. */
export const describeProperty: typeof Object.getOwnPropertyDescriptor = vm.runInThisContext(
  "Object.getOwnPropertyDescriptor",
);

/** Node's modules with lazy properties, which look like data and load code when they are read. */
export const LAZY_MODULES = new Set<unknown>([buffer, fs, stream, util, workerThreads]);

/** The built-ins of a realm that the program has never touched. */
export const CLEAN: Pick<typeof globalThis, "Function" | "RegExp" | "Set"> = vm.runInNewContext(
  "({ Function, RegExp, Set })",
);

export const MAILBOX_NAME = "$smallgenProbe";

interface Mailbox {
  /** What the inspector is asked about, and its answer. */
  subject?: object;
  objects?: object[];
  tick?: () => void;
}

if (vm.runInThisContext(`typeof ${MAILBOX_NAME}`) === "undefined") {
  vm.runInThisContext(`const ${MAILBOX_NAME} = { __proto__: null };`);
}

/**
 * Where code that the inspector runs meets ours. As a global `const` it is no property of the
 * global object, which the program may list or freeze.
 */
export const mailbox: Mailbox = vm.runInThisContext(MAILBOX_NAME);
