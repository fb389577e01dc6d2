import { ts } from "ts-morph";
import { indexExports } from "../draft/index-exports.js";

// A fixed list, so that a config means the same on every version of Node.
const TAKEN = new Set(
  `AggregateError Array ArrayBuffer Atomics BigInt BigInt64Array BigUint64Array Boolean DataView Date
  Error EvalError Float32Array Float64Array Function Infinity Int16Array Int32Array Int8Array Intl
  Iterable Iterator JSON Map Math NaN Number Object Promise Proxy RangeError ReferenceError Reflect
  RegExp Set SharedArrayBuffer String Symbol SyntaxError TypeError URIError Uint16Array Uint32Array
  Uint8Array Uint8ClampedArray WeakMap WeakRef WeakSet __esModule __proto__ arguments eval exports
  globalThis require then`.split(/\s+/),
);

const INHERITED = new Set(
  `__proto__ __defineGetter__ __defineSetter__ __lookupGetter__ __lookupSetter__ constructor
  hasOwnProperty isPrototypeOf propertyIsEnumerable toJSON toLocaleString toString valueOf`.split(
    /\s+/,
  ),
);

/** Names that cannot be a file beside `index.ts`, or a file at all on Windows. */
const FILE_NAMES = /^(index|support|con|prn|aux|nul|com\d|lpt\d)$/i;

/** Why `name` cannot stand in code as the name of a type, if it cannot. */
export function identifierProblem(name: string): string | undefined {
  if (name.length > 60) return "is longer than 60 characters";
  const scanner = ts.createScanner(ts.ScriptTarget.ES2015, false, undefined, name);
  const token = scanner.scan();
  if (scanner.getTokenEnd() !== name.length || !/^[\p{ID_Continue}$]+$/u.test(name)) {
    return "is not an identifier";
  }
  if (token === ts.SyntaxKind.Identifier) return undefined;
  return token >= ts.SyntaxKind.FirstKeyword ? "is a reserved word" : "is not an identifier";
}

/** Why a generated class cannot have this name, if it cannot. */
export function classNameProblem(name: string): string | undefined {
  if (TAKEN.has(name)) return "has a meaning in JavaScript already";
  if (FILE_NAMES.test(name)) return "cannot be the name of the class's file";
  if (indexExports().has(name)) return "is exported by the generated index already";
  return identifierProblem(name);
}

/** Why `name` cannot be that of a member or a record's field, if it cannot. */
export function propertyNameProblem(name: string): string | undefined {
  const problem = identifierProblem(name);
  if (problem && problem !== "is a reserved word") return problem;
  return INHERITED.has(name) ? "has a meaning on every object already" : undefined;
}

/** The same for all names that some file system takes for one. */
export function fileKey(name: string): string {
  return name.normalize("NFD").toUpperCase().toLowerCase();
}
