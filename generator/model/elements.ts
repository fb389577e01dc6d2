import type { ImportSource } from "./import-source.js";

/** An expression in which `$0`, `$1` stand for its arguments. */
export type Pattern = string;

/** Everything that templates know about an element type. */
export interface Element {
  id: string;
  /** Its part of a class name. */
  label: string;
  type: string;
  zero: string;
  /** Converts a value as the matching typed array does. */
  convert: Pattern;
  /** Like `convert`, with -0 as 0, which is how Set and Map keep keys. */
  asKey: Pattern;
  /** Checks the JSON value `$0` for the container `$1`. */
  fromJson: Pattern;
  /** A form that keeps converted values unboxed in fields and plain arrays. */
  compact?: { store: Pattern; load: Pattern; note: string };
  /** For a type that can share a field: to and from its byte there. */
  packed?: { store: Pattern; load: Pattern };
  /** Whether `$0` sorts before `$1`. */
  precedes?: Pattern;
  /** Whether a slot holds an int32, so that masks can sort it. */
  isInt32?: boolean;
  typedArray?: string;
  bytes?: number;
  /** These four are set for integers only. */
  min?: string;
  max?: string;
  one?: string;
  isInteger?: Pattern;
  mayBeNaN?: boolean;
  /** Whether a field of this type points to a box of its own. */
  isBoxed?: boolean;
  /** Whether a vacated slot would keep something alive. */
  isReference?: boolean;
  /** For a type of the user's: its export name and the file, or package, that has it. */
  source?: ImportSource;
}

type Row = Omit<Element, "id" | "label">;

function integer(typedArray: string, bytes: number, signed: boolean, convert: Pattern): Row {
  const values = 2n ** BigInt(bytes * 8);
  const suffix = bytes === 8 ? "n" : "";
  const min = `${signed ? -values / 2n : 0}${suffix}`;
  const max = `${(signed ? values / 2n : values) - 1n}${suffix}`;
  const kind =
    bytes === 8
      ? { type: "bigint", isInteger: 'typeof $0 === "bigint"' }
      : { type: "number", isInteger: "Number.isInteger($0)", isInt32: true };
  return {
    ...kind,
    typedArray,
    bytes,
    min,
    max,
    convert,
    ...(bytes === 1 && { packed: { store: "$0 & 0xff", load: signed ? convert : "$0" } }),
    zero: `0${suffix}`,
    one: `1${suffix}`,
    asKey: convert,
    precedes: "$0 < $1",
    fromJson: `${bytes === 8 ? "readBigInteger" : "readInteger"}($1, $0, ${min}, ${max})`,
  };
}

function float(typedArray: string, bytes: number, convert: Pattern): Row {
  return {
    type: "number",
    typedArray,
    bytes,
    convert,
    zero: "0",
    asKey: `${convert} + 0`,
    precedes: "floatPrecedes($0, $1)",
    fromJson: "readFloat($1, $0)",
    mayBeNaN: true,
    isBoxed: true,
  };
}

function plain(type: string, zero: string, fromJson: Pattern): Row {
  return { type, zero, fromJson, convert: "$0", asKey: "$0" };
}

/** A type that the generator knows nothing about: a type parameter, or the user's own. */
function opaque(type: string): Row {
  return {
    ...plain(type, "undefined as never", `$0 as ${type}`),
    asKey: "positiveZero($0)",
    mayBeNaN: true,
    isReference: true,
  };
}

const TABLE = {
  u8: integer("Uint8Array", 1, false, "$0 & 0xff"),
  i8: integer("Int8Array", 1, true, "($0 << 24) >> 24"),
  u16: integer("Uint16Array", 2, false, "$0 & 0xffff"),
  i16: integer("Int16Array", 2, true, "($0 << 16) >> 16"),
  u32: {
    ...integer("Uint32Array", 4, false, "$0 >>> 0"),
    compact: {
      store: "$0 | 0",
      load: "$0 >>> 0",
      note: "Stored as int32, because one value of 2^31 or more would box a field in every instance.",
    },
  },
  i32: integer("Int32Array", 4, true, "$0 | 0"),
  f32: float("Float32Array", 4, "Math.fround($0)"),
  f64: float("Float64Array", 8, "+$0"),
  u64: integer("BigUint64Array", 8, false, "BigInt.asUintN(64, $0)"),
  i64: integer("BigInt64Array", 8, true, "BigInt.asIntN(64, $0)"),
  bool: plain("boolean", "false", "readBoolean($1, $0)"),
  string: { ...plain("string", '""', "readString($1, $0)"), isReference: true },
  any: opaque("T"),
} satisfies Record<string, Row>;

export type ElementId = keyof typeof TABLE;

export const ELEMENT_IDS = Object.keys(TABLE) as ElementId[];

function capitalize(word: string): string {
  return word.charAt(0).toUpperCase() + word.slice(1);
}

export function builtinElement(id: ElementId): Element {
  return { id, label: id === "string" ? "Str" : capitalize(id), ...TABLE[id] };
}

export function importedElement(source: ImportSource): Element {
  return { id: "imported", label: capitalize(source.name), source, ...opaque(source.name) };
}

/** The same generic or imported element, under another type name. */
export function renameType(element: Element, type: string): Element {
  return { ...element, ...opaque(type) };
}
