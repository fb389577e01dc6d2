import fc from "fast-check";
import {
  amount,
  callback,
  fixed,
  json,
  MAX_FILL,
  type Meddling,
  mostly,
  oneOf,
  optional,
  orNoFunction,
  position,
  seldom,
  self,
  source,
  withoutArguments,
} from "../arguments.js";
import { type Argument, type Commands, invoke, type Model, type Side } from "../model.js";
import { Text } from "../reference/text.js";

const CHARS = [..."aabzAZ \0\x7f\x80\x85é\u07ff\u0800€\u2003\ufeff\ufffd\uffff🦀\u{10ffff}"];
const BAD_BYTES = [
  [0x80],
  [0xc0, 0x80],
  [0xe2, 0x82],
  [0xed, 0xa0, 0x80],
  [0xf4, 0x90],
  [0xf0, 0x9f, 0xa6],
  [0xff],
];

const at = position((text) => text.byteLength as number);

const meddlings: Meddling[] = [
  { text: "clears", run: (text) => invoke(text, "clear") },
  { text: "pops", run: (text) => invoke(text, "pop") },
  { text: "pushes", run: (text) => invoke(text, "tryPush" in text ? "tryPush" : "push", "x") },
];

export function textModel(capacity: number, spills: boolean): Model {
  const chars = fc.constantFrom(...CHARS);
  const short = fc.array(chars, { maxLength: 3 }).map((parts) => parts.join(""));
  const long = fc.tuple(fc.nat(5), short).map(([less, tail]) => {
    const length = Math.max(Math.min(capacity, MAX_FILL) - less, 0);
    return (
      Array.from({ length }, (_, index) => String.fromCharCode(97 + (index % 26))).join("") + tail
    );
  });
  const valid = fc.oneof(short, short, long);
  const texts = mostly(
    valid,
    valid.map((text) => `${text}\ud83e`),
    fc.constant("\udd80a"),
  );
  const similar = fc.nat(3).map((cut) => (side: Side) => {
    const copy = invoke(side.subject, "clone") as Side["subject"];
    if (cut > 0) invoke(copy, "pop");
    if (cut > 1 && copy.byteLength !== capacity) invoke(copy, "push", cut > 2 ? "m" : "\0");
    return copy;
  });
  const text = mostly<Argument>(fixed(texts), self, similar, oneOf(5, null));
  const part = fc.tuple(fc.nat(3), fc.nat(30)).map(([skip, count]) => (side: Side) => {
    const chars = [...(invoke(side.subject, "toJSON") as string)];
    return chars.slice(skip, skip + count).join("");
  });
  const char = mostly(fixed(chars), oneOf("", "ab", "\ud83e", 97));
  const pieces = source(
    fc.array(texts.filter(Boolean), { maxLength: 3 }),
    meddlings,
    !spills && capacity <= MAX_FILL,
  );
  const arrayLike = fc.array(short, { maxLength: 3 }).map((parts) => () => {
    return { ...parts, length: parts.length };
  });
  const anyText = mostly<Argument>(fc.oneof(text, pieces), arrayLike, oneOf(undefined, {}));
  const mapper = orNoFunction(callback(mostly<unknown>(texts, fc.constant(5)), []));
  const mappable = [anyText, seldom(mapper), optional(oneOf("receiver"))];

  const encoded = valid.map((part) => [...new TextEncoder().encode(part)]);
  const byteLists = mostly(
    encoded,
    fc.tuple(encoded, fc.constantFrom(...BAD_BYTES), encoded).map((parts) => parts.flat()),
  );
  // A view into the middle of a buffer, as a pooled Buffer is.
  const view = byteLists.map((list) => Uint8Array.from([0xff, ...list, 0xbf]).subarray(1, -1));
  const buffer = byteLists.map((list) => Uint8Array.from(list).buffer);
  const otherViews = fc.oneof(
    view.map((bytes) => new DataView(bytes.buffer, 1, bytes.length)),
    view.map((bytes) => new Int8Array(bytes.buffer, 1, bytes.length)),
    buffer.map((bytes) => new Uint16Array(bytes, 0, bytes.byteLength >> 1)),
    byteLists.map((list) => Uint32Array.from(list)),
  );
  const offset = optional(mostly(oneOf(0, 1, undefined), at));
  const span = [
    mostly(
      fixed(fc.oneof(view, view, buffer, otherViews)),
      fixed(byteLists),
      oneOf([256], [-1], null, 2, "ab", {}),
    ),
    offset,
    optional(amount(capacity)),
  ];
  const unitLists = texts.map((part) => Array.from(part.split(""), (unit) => unit.charCodeAt(0)));
  const units = [mostly(fixed(unitLists), oneOf([0x10000], [1.5]))];
  const target = fc.nat(Math.min(capacity, MAX_FILL) + 4).map((size) => (side: Side) => {
    const bytes = new Uint8Array(size);
    side.log.push(bytes);
    return bytes;
  });

  const fixedFactories: Commands = {
    tryFrom: mappable,
    tryFromUtf8: span,
    tryFromUtf16: units,
    fromTruncating: mappable,
    fromUtf8Truncating: span,
    fromUtf16Truncating: units,
    ...(capacity <= MAX_FILL && { zeroFilled: [] }),
  };
  const fixedMethods: Commands = {
    tryPush: [char],
    tryPushStr: [text],
    tryInsert: [at, char],
    tryInsertStr: [at, text],
    pushStrTruncating: [text],
    insertStrTruncating: [at, text],
  };
  return {
    reference: (contents?: unknown) => new Text(capacity, spills, contents),
    factories: {
      ...(spills ? { withCapacity: [amount(capacity)] } : fixedFactories),
      new: [optional(anyText)],
      from: mappable,
      fromUtf8: span,
      fromUtf16: units,
      fromUtf8Lossy: span,
      fromUtf16Lossy: units,
      fromJSON: [json("\ud800", ["a"])],
    },
    methods: {
      ...(spills ? { reserve: [amount(capacity)], shrinkToFit: [], moveToHeap: [] } : fixedMethods),
      ...withoutArguments("pop", "trim", "makeAsciiUppercase", "makeAsciiLowercase", "clear"),
      ...withoutArguments("hashCode", "toBytes", "toString", "toJSON", "clone", "iterator"),
      push: [char],
      pushStr: [text],
      insert: [at, char],
      insertStr: [at, text],
      extend: [anyText],
      remove: [at],
      truncate: [at],
      retain: [callback(fc.boolean(), meddlings)],
      drain: [optional(at), optional(at)],
      replaceRange: [at, at, text],
      splitOff: [at],
      isCharBoundary: [at],
      byteAt: [at],
      slice: [optional(at), optional(at)],
      indexOf: [fc.oneof(char, text, part), optional(at)],
      includes: [fc.oneof(char, text), optional(at)],
      startsWith: [fc.oneof(similar, char, text, part), optional(at)],
      endsWith: [fc.oneof(similar, char, text, part), optional(at)],
      equals: [fc.oneof(similar, text)],
      compare: [fc.oneof(similar, text)],
      writeTo: [target, optional(at)],
    },
    favourites: ["push", "push", "pushStr", "compare"],
    properties: [
      ...["byteLength", "isEmpty", "capacity"],
      ...(spills ? ["inlineCapacity", "spilled"] : ["isFull", "remainingCapacity"]),
    ],
    contents: (subject) => [String(subject), invoke(subject, "toBytes")],
    ...(capacity <= MAX_FILL && { rebuild: (side) => side.create("from", String(side.subject)) }),
  };
}
