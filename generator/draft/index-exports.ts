import { KIND_NAMES, KINDS } from "../model/kinds.js";
import type { ContainerSpec } from "../model/spec.js";
import { sliceFunctions } from "./support.js";

const ERRORS = ["CapacityError", "EncodingError"];
const SLICE_TYPES = ["ReadableSlice", "WritableSlice"];

/** The support names that a project's index passes on. */
export function passedOn(containers: ContainerSpec[]): string[] {
  const lists = containers.filter(({ kind }) => KINDS[kind].isList);
  const functions = sliceFunctions().filter((name) =>
    lists.some(({ methods }) => methods?.includes(name) ?? true),
  );
  const types = containers.flatMap(({ kind }) => KINDS[kind].exports ?? []);
  // The lean kinds throw only what the built-ins throw.
  if (containers.length > 0 && containers.every(({ kind }) => KINDS[kind].isLean)) return [];
  return [
    ...new Set([...ERRORS, ...functions, ...(functions.length > 0 ? SLICE_TYPES : []), ...types]),
  ];
}

/** What an index may export besides the classes and records. */
export function indexExports(): Set<string> {
  const types = KIND_NAMES.flatMap((kind) => KINDS[kind].exports ?? []);
  return new Set([...ERRORS, ...sliceFunctions(), ...types]);
}
