// File functions that reach the disk, whatever the program has mocked since.
import fs from "node:fs";
import { isGiven } from "./flags.js";

type Binding = Record<string, unknown>;

/** mock-fs replaces the functions of the binding, below those of `fs`. With this flag, asking for it warns. */
const binding: Binding = isGiven("pending-deprecation", "NODE_PENDING_DEPRECATION")
  ? {}
  : (Reflect.get(process, "binding")?.("fs") ?? {});
const ORIGINALS = Object.entries(binding).filter(([, value]) => typeof value === "function");

function unmocked<Action extends (...args: never[]) => unknown>(action: Action): Action {
  return function (...args) {
    const mocks = ORIGINALS.filter(([name, original]) => binding[name] !== original).map(
      ([name, original]) => {
        const mock = binding[name];
        binding[name] = original;
        return [name, mock] as const;
      },
    );
    try {
      return action(...args);
    } finally {
      for (const [name, mock] of mocks) binding[name] = mock;
    }
  } as Action;
}

export const closeSync = unmocked(fs.closeSync);
export const fstatSync = unmocked(fs.fstatSync);
export const openSync = unmocked(fs.openSync);
export const readFileSync = unmocked(fs.readFileSync);
export const readSync = unmocked(fs.readSync);
export const unlinkSync = unmocked(fs.unlinkSync);
export const writeSync = unmocked(fs.writeSync);
