import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { SLICE_FUNCTIONS } from "../../generator/differential/slice-functions.js";
import { classesOf } from "../helpers/project.js";

const made = await classesOf(
  "SmallVecU8x2",
  "ArrayVecU8x16",
  "SliceVecU8",
  "ArrayDequeU8x16",
  "SmallVec2",
);

const fail = () => {
  throw new RangeError();
};
const within = (n, min, max = Infinity) =>
  Number.isInteger(n) && n >= min && n <= max ? n : fail();
const cut = (items, size) =>
  Array.from({ length: Math.ceil(items.length / within(size, 1)) }, (_, i) =>
    items.slice(i * size, (i + 1) * size),
  );
const backwards =
  (split) =>
  (items, ...args) =>
    split(items.toReversed(), ...args).map((piece) => piece.reverse());
const exact = (split) => (items, size) =>
  split(items, size).filter((piece) => piece.length === size);
const text = (items) => String.fromCharCode(...items);
const codes = (string) => Array.from(string, (char) => char.charCodeAt(0));
const lower = (items) => text(items).replace(/[A-Z]/g, (char) => char.toLowerCase());
const become = (items, next) => void items.splice(0, items.length, ...next);
const search = (items, target) =>
  items.includes(target) ? items.indexOf(target) : ~items.filter((item) => item < target).length;
const odd = (value) => value % 2 === 1;

function splitN(items, count, isSeparator) {
  const pieces = count === 0 ? [] : [[]];
  for (const item of items) {
    if (isSeparator(item) && pieces.length < count) pieces.push([]);
    else pieces.at(-1)?.push(item);
  }
  return pieces;
}

function runs(items, joined) {
  const pieces = [];
  items.forEach((item, i) =>
    i > 0 && joined(items[i - 1], item) ? pieces.at(-1).push(item) : pieces.push([item]),
  );
  return pieces;
}

const byte = fc.constantFrom(1, 2, 3, 9, 11, 32, 65, 90, 91, 97, 122, 127, 128);
const size = fc.oneof(fc.nat(6), fc.constantFrom(-1, 1.5, NaN, 20));
const part = fc.array(byte, { maxLength: 2 });
const isOdd = fc.constant(odd);

// Each function's arguments, and what it means on an array. `sorted` gives it sorted input.
const MEANINGS = {
  windows: [
    [size],
    (items, n) => (
      within(n, 1),
      items.map((_, i) => items.slice(i, i + n)).filter((run) => run.length === n)
    ),
  ],
  chunks: [[size], cut],
  chunksExact: [[size], exact(cut)],
  rchunks: [[size], backwards(cut)],
  rchunksExact: [[size], exact(backwards(cut))],
  chunkBy: [[fc.constant((a, b) => a < b)], runs],
  split: [[isOdd], (items) => splitN(items, Infinity, odd)],
  rsplit: [[isOdd], (items) => backwards(splitN)(items, Infinity, odd)],
  splitInclusive: [[isOdd], (items) => runs(items, (item) => !odd(item))],
  splitN: [[size, isOdd], (items, n) => splitN(items, within(n, 0), odd)],
  rsplitN: [[size, isOdd], (items, n) => backwards(splitN)(items, within(n, 0), odd)],
  splitAt: [[size], (items, at) => [items.slice(0, within(at, 0, items.length)), items.slice(at)]],
  splitFirst: [[], ([first, ...rest]) => first && [first, rest]],
  splitLast: [[], (items) => items.at(-1) && [items.at(-1), items.slice(0, -1)]],
  startsWith: [[part], (items, prefix) => text(items).startsWith(text(prefix))],
  endsWith: [[part], (items, suffix) => text(items).endsWith(text(suffix))],
  stripPrefix: [
    [part],
    (items, prefix) =>
      text(items).startsWith(text(prefix)) ? items.slice(prefix.length) : undefined,
  ],
  stripSuffix: [
    [part],
    (items, suffix) =>
      text(items).endsWith(text(suffix)) ? items.slice(0, items.length - suffix.length) : undefined,
  ],
  binarySearch: [[byte], search, "sorted"],
  binarySearchBy: [[fc.constant((value) => value - 32)], (items) => search(items, 32), "sorted"],
  binarySearchByKey: [
    [fc.nat(8), fc.constant((value) => value >> 4)],
    (items, target, key) => search(items.map(key), target),
    "sorted",
  ],
  partitionPoint: [
    [fc.constant((value) => value < 65)],
    (items, test) => items.filter(test).length,
    "sorted",
  ],
  isSorted: [[], (items) => String(items) === String(items.toSorted((a, b) => a - b))],
  sortByKey: [
    [fc.constant((value) => value % 3)],
    (items, key) => void items.sort((a, b) => key(a) - key(b)),
  ],
  rotateLeft: [
    [size],
    (items, n) => void items.push(...items.splice(0, within(n, 0, items.length))),
  ],
  rotateRight: [
    [size],
    (items, n) => void items.unshift(...items.splice(items.length - within(n, 0, items.length))),
  ],
  fillWith: [
    [fc.constant((i) => i + 255)],
    (items) =>
      become(
        items,
        items.map((_, i) => (i + 255) % 256),
      ),
  ],
  isAscii: [[], (items) => items.every((item) => item < 128)],
  equalsIgnoreAsciiCase: [[part], (items, other) => lower(items) === lower(other)],
  makeAsciiLowercase: [[], (items) => become(items, codes(lower(items)))],
  makeAsciiUppercase: [
    [],
    (items) => become(items, codes(text(items).replace(/[a-z]/g, (char) => char.toUpperCase()))),
  ],
  trimAscii: [[], (items) => codes(text(items).replace(/^[ \t\n\f\r]+|[ \t\n\f\r]+$/g, ""))],
};
const TESTED_APART = ["selectNth", "swapWith", "hashCode"];

const contents = fc.oneof(fc.array(byte, { maxLength: 12 }), part);
const kinds = fc.constantFrom("SmallVecU8x2", "ArrayVecU8x16", "SliceVecU8", "ArrayDequeU8x16");
const holds = (...rest) =>
  fc.assert(fc.property(kinds, contents, ...rest), { seed: 1, numRuns: 400 });

function outcome(run) {
  try {
    const result = run();
    return result?.next ? [...result] : result;
  } catch (error) {
    return error.name;
  }
}

test("every slice function is tested here", () => {
  const functions = Object.keys(made).filter((name) => /^[a-z]/.test(name));
  expect([...Object.keys(MEANINGS), ...TESTED_APART].sort()).toEqual(functions.sort());
  expect(SLICE_FUNCTIONS.toSorted()).toEqual(functions);
});

test.each(Object.keys(MEANINGS))("%s agrees with its meaning on an array", (name) => {
  const [args, meaning, sorted] = MEANINGS[name];
  holds(fc.tuple(...args), (kind, chosen, values) => {
    const items = sorted ? chosen.toSorted((a, b) => a - b) : [...chosen];
    const vec = made[kind].from([...items]);
    expect(outcome(() => made[name](vec, ...values))).toEqual(
      outcome(() => meaning(items, ...values)),
    );
    expect(vec.toArray()).toEqual(items);
  });
});

test("selectNth partitions around the item of that rank", () => {
  holds(size, (kind, items, rank) => {
    const vec = made[kind].from([...items]);
    const sorted = items.toSorted((a, b) => a - b);
    expect(outcome(() => made.selectNth(vec, rank))).toBe(sorted[rank] ?? "RangeError");
    if (rank in sorted)
      expect(
        vec.every((item, i) => Math.sign(item - sorted[rank]) * Math.sign(i - rank) >= 0),
      ).toBe(true);
    if (rank in sorted) expect(vec.get(rank)).toBe(sorted[rank]);
    expect(vec.toArray().sort((a, b) => a - b)).toEqual(sorted);
  });
});

test("swapWith exchanges equal lengths, and refuses others", () => {
  holds(part, (kind, items, others) => {
    const [a, b] = [made[kind].from([...items]), made.SmallVecU8x2.from(others)];
    const same = items.length === others.length;
    expect(outcome(() => made.swapWith(a, b))).toBe(same ? undefined : "RangeError");
    expect([a.toArray(), b.toArray()]).toEqual(same ? [others, items] : [items, others]);
  });
});

describe("hashCode", () => {
  test("is equal exactly when the contents are, across kinds", () => {
    holds(contents, (kind, items, others) => {
      const hash = made.hashCode(made[kind].from([...items]));
      expect(made.hashCode(made.SmallVec2.from(items))).toBe(hash);
      expect(made.hashCode(made.SmallVec2.from(others)) === hash).toBe(
        String(items) === String(others),
      );
    });
  });

  test("follows SameValueZero, and needs help with objects", () => {
    expect(made.hashCode(made.SmallVec2.of(-0, NaN))).toBe(
      made.hashCode(made.SmallVec2.of(0, NaN)),
    );
    expect(() => made.hashCode(made.SmallVec2.of({}))).toThrow(TypeError);
    expect(made.hashCode(made.SmallVec2.of({ id: 4 }), ({ id }) => id)).toBe(
      made.hashCode(made.SmallVec2.of(4)),
    );
  });
});

test("splitting is lazy, but a bad size throws at once", () => {
  const seen = [];
  const pieces = made.split(
    made.SmallVec2.of(2, 1, 4, 3),
    (value) => (seen.push(value), odd(value)),
  );
  expect([pieces.next().value, seen]).toEqual([[2], [2, 1]]);
  expect(() => made.chunks(made.SmallVec2.of(1), 0)).toThrow(
    "SmallVec2.chunks: 0 is not at least 1",
  );
});
