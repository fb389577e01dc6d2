import type { ImportSource } from "./import-source.js";
import { apply, capitalize, type Pattern } from "./pattern.js";

/** What a method does with an item. It is all that the methods' templates know of its type. */
interface Intrinsics {
  type: string;
  /** Converts a value as the matching typed array does. */
  convert: Pattern;
  /** Like `convert`, with -0 as 0, which is how Set and Map keep keys. */
  asKey: Pattern;
  /** The item for a callback that must not be able to change it. */
  copy: Pattern;
  /** Equality as in `indexOf`, and as in `includes`. */
  identical: Pattern;
  same: Pattern;
  /** The opposite of `same`. */
  differs: Pattern;
  /** The default comparator for the array `$0`. Without one, items sort as Array sorts them. */
  order?: Pattern;
  toJson: Pattern;
  /** Checks the JSON value `$0` for the class named `$1`. */
  fromJson: Pattern;
  mayBeNaN?: boolean;
  /** Whether an item may be any value at all, such as `undefined` or a container. */
  isOpaque?: boolean;
}

/** What only numbers and bigints have. */
interface Numeric {
  /** Gives a computed number the element's type. */
  brand?: Pattern;
  /** Whether `$0` sorts before `$1`. */
  precedes?: Pattern;
  typedArray?: string;
  bytes?: number;
  /** These four are set for integers only. */
  min?: string;
  max?: string;
  one?: string;
  isInteger?: Pattern;
}

/** How a value is kept. A record has its fields kept instead. */
interface Kept {
  /** The type without the user's brand, and its zero. */
  primitive: string;
  zero: string;
  /** A form that keeps converted values unboxed in fields and plain arrays. */
  compact?: { store: Pattern; load: Pattern; note: string };
  /** For a type that can share a field: to and from its byte there. */
  packed?: { store: Pattern; load: Pattern };
  /** Whether a slot holds an int32, so that masks can sort it. */
  isInt32?: boolean;
  /** Whether its numbers may be no small integers. */
  isWide?: boolean;
  /** Whether a field of this type points to a box of its own. */
  isBoxed?: boolean;
  /** Whether a vacated slot would keep something alive. */
  isReference?: boolean;
}

export interface RecordField {
  name: string;
  /** Its part of a method's name, as in `getWeight`. */
  label: string;
  element: Element;
}

export interface Element extends Intrinsics, Numeric, Kept {
  /** A built-in element (also for a type that is kept `as` one), `imported` or `record`. */
  id: string;
  /** Its part of a class name. */
  label: string;
  source?: ImportSource;
  record?: { name: string; fields: RecordField[] };
}

type Row = Omit<Element, "id" | "label">;

function plain(type: string, zero: string, fromJson: Pattern): Row {
  const equality = { identical: "$0 === $1", same: "$0 === $1", differs: "$0 !== $1" };
  return {
    type,
    primitive: type,
    zero,
    ...equality,
    convert: "$0",
    asKey: "$0",
    copy: "$0",
    toJson: "$0",
    fromJson,
  };
}

function integer(typedArray: string, bytes: number, signed: boolean, convert: Pattern): Row {
  const values = 2n ** BigInt(bytes * 8);
  const suffix = bytes === 8 ? "n" : "";
  const min = `${signed ? -values / 2n : 0}${suffix}`;
  const max = `${(signed ? values / 2n : values) - 1n}${suffix}`;
  const kind =
    bytes === 8
      ? {
          ...plain("bigint", "0n", `readBigInteger($1, $0, ${min}, ${max})`),
          isInteger: 'typeof $0 === "bigint"',
          toJson: "String($0)",
        }
      : {
          ...plain("number", "0", `readInteger($1, $0, ${min}, ${max})`),
          isInteger: "Number.isInteger($0)",
          isInt32: true,
        };
  return {
    ...kind,
    typedArray,
    bytes,
    min,
    max,
    convert,
    ...(bytes === 1 && { packed: { store: "$0 & 0xff", load: signed ? convert : "$0" } }),
    one: `1${suffix}`,
    asKey: convert,
    brand: "$0",
    precedes: "$0 < $1",
    order: "compareValues",
  };
}

const WITH_NAN = {
  same: "sameValue($0, $1)",
  differs: "!sameValue($0, $1)",
  toJson: "toJsonValue($0)",
  mayBeNaN: true,
};

function float(typedArray: string, bytes: number, convert: Pattern): Row {
  return {
    ...plain("number", "0", "readFloat($1, $0)"),
    ...WITH_NAN,
    typedArray,
    bytes,
    convert,
    asKey: `${convert} + 0`,
    brand: "$0",
    precedes: "floatPrecedes($0, $1)",
    order: "compareFloats",
    isBoxed: true,
    isWide: true,
  };
}

/** A type that the generator knows nothing about: a type parameter, or the user's own. */
function opaque(type: string): Row {
  return {
    ...plain(type, "undefined as never", `$0 as ${type}`),
    ...WITH_NAN,
    asKey: "positiveZero($0)",
    order: "defaultOrder($0)",
    isOpaque: true,
    isReference: true,
  };
}

/** A numeric element under a type of the user's. */
function branded(row: Row, type: string): Row {
  const brand = `$0 as ${type}`;
  const [convert, asKey, fromJson] = [row.convert, row.asKey, row.fromJson].map((pattern) =>
    apply(brand, pattern),
  ) as [Pattern, Pattern, Pattern];
  return { ...row, type, brand, convert, asKey, fromJson };
}

const TABLE = {
  u8: integer("Uint8Array", 1, false, "$0 & 0xff"),
  i8: integer("Int8Array", 1, true, "($0 << 24) >> 24"),
  u16: integer("Uint16Array", 2, false, "$0 & 0xffff"),
  i16: integer("Int16Array", 2, true, "($0 << 16) >> 16"),
  u32: {
    ...integer("Uint32Array", 4, false, "$0 >>> 0"),
    isWide: true,
    compact: {
      store: "$0 | 0",
      load: "$0 >>> 0",
      note: "Stored as int32, because one value of 2^31 or more would box a field in every instance.",
    },
  },
  i32: integer("Int32Array", 4, true, "$0 | 0"),
  f32: float("Float32Array", 4, "Math.fround($0)"),
  f64: float("Float64Array", 8, "$0 * 1"),
  u64: integer("BigUint64Array", 8, false, "BigInt.asUintN(64, $0)"),
  i64: integer("BigInt64Array", 8, true, "BigInt.asIntN(64, $0)"),
  bool: plain("boolean", "false", "readBoolean($1, $0)"),
  string: { ...plain("string", '""', "readString($1, $0)"), isReference: true },
  any: opaque("T"),
} satisfies Record<string, Row>;

export type ElementId = keyof typeof TABLE;

export const ELEMENT_IDS = Object.keys(TABLE) as ElementId[];

export function builtinElement(id: ElementId): Element {
  return { id, label: id === "string" ? "Str" : capitalize(id), ...TABLE[id] };
}

/** A type of the user's, which is kept as a reference, or `as` a numeric element. */
export function importedElement(source: ImportSource, as?: ElementId): Element {
  const row = as ? branded(TABLE[as], source.name) : opaque(source.name);
  return { id: as ?? "imported", label: capitalize(source.name), source, ...row };
}

/** The functions that these patterns call are in the record's own module. */
export function recordElement(name: string, fields: [name: string, element: Element][]): Element {
  return {
    id: "record",
    label: capitalize(name),
    record: {
      name,
      fields: fields.map(([field, element]) => ({
        name: field,
        label: capitalize(field),
        element,
      })),
    },
    ...plain(name, "undefined as never", "recordFromJson($1, $0)"),
    convert: "toRecord($0)",
    copy: "toRecord($0)",
    identical: "isIdenticalRecord($0, $1)",
    same: "isSameRecord($0, $1)",
    differs: "!isSameRecord($0, $1)",
    order: "compareRecords",
    toJson: "recordToJson($0)",
  };
}

/** The same generic, imported or record element, under another type name. */
export function renameType(element: Element, type: string): Element {
  if (element.record) return { ...element, type };
  const row = element.typedArray ? branded(TABLE[element.id as ElementId], type) : opaque(type);
  return { ...element, ...row };
}

/** The elements that an item is made of: a record's fields, or the element itself. */
export function scalarsOf(element: Element): Element[] {
  return element.record?.fields.map((field) => field.element) ?? [element];
}

/** The support function that finds a container in the JSON of an item made of `elements`, if one can be there. */
export function containerTest(...elements: Element[]): string | undefined {
  if (!elements.flatMap(scalarsOf).some(({ isOpaque }) => isOpaque)) return undefined;
  return elements.length > 1 || elements[0]!.record ? "holdsContainer" : "isContainer";
}

/** What a method returns in place of a missing item. See `templates/shared/absent.hbs`. */
export function missing(element: Element): string {
  return element.primitive === "number" ? "this.$absent" : "undefined";
}

/** The type of an item in a JSON form, where some numbers are text. */
export function orText(type: string): string {
  return type === "string" ? type : `(${type} | string)`;
}
