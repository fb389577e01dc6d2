import { deepStrictEqual, notDeepStrictEqual } from "node:assert";
import { inspect } from "node:util";
import { describe, expect, test } from "vitest";
import { classesOf } from "../helpers/project.js";

// A class, one of the same kind with another capacity, a JSON form, and what `console.log` shows.
// The JSON forms are what users have stored, so they must keep opening.
const CASES = [
  ["SmallVecU32x4", "SmallVecU32x1", [1, 4294967295], "[ 1, 4294967295 ]"],
  ["ArrayVecF64x3", "ArrayVecF64x8", [0.5, "NaN", "-Infinity"], "[ 0.5, NaN, -Infinity ]"],
  ["ArrayVecI64x2", "SmallVecI64x0", ["-9223372036854775808"], "[ -9223372036854775808n ]"],
  ["SliceVecStr", "ArrayVecStrx2", ["a", ""], "[ 'a', '' ]"],
  ["ArrayDequeBoolx4", "ArrayDequeBoolx20", [true, false], "[ true, false ]"],
  ["ArrayString16", "ArrayString100", "né🦀", "'né🦀'"],
  ["TinyString8", "TinyString2", "né🦀", "'né🦀'"],
  [
    "RangeSetU64x2",
    "RangeSetU64x0",
    [
      ["1", "5"],
      ["7", "7"],
    ],
    "[ [ 1n, 5n ], [ 7n, 7n ] ]",
  ],
  ["SmallSetF32x2", "SmallSetF32x1", ["NaN", 1], "[ NaN, 1 ]"],
  ["SmallMapStrToU64x2", "SmallMapStrToU64x0", [["a", "1"]], "Map(1) { 'a' => 1n }"],
  ["SmallVecColumnU8x4", "SmallVecColumnU8x1", [[1, 2], []], "[ [ 1, 2 ], [] ]"],
];

const made = await classesOf(
  ...CASES.flatMap(([name, other]) => [name, other]),
  ...[
    "ArrayVecU8x1048576",
    "ArrayDeque1048576",
    "ArrayString1048576",
    "SmallVec2",
    "SliceVecI32",
    "RangeSetU8x1",
  ],
);
const { CapacityError, EncodingError } = made;

describe.each(CASES)("%s", (name, otherName, json, shown) => {
  const make = () => made[name].fromJSON(json);

  test("opens its JSON form and writes it again", () => {
    expect(JSON.stringify(make())).toBe(JSON.stringify(json));
  });

  test("equals another capacity by contents", () => {
    const other = made[otherName].fromJSON(json);
    expect([make().equals(other), other.equals(make())]).toEqual([true, true]);
    other.clear();
    expect([make().equals(other), other.equals(make()), make().equals(null)]).toEqual([
      false,
      false,
      false,
    ]);
  });

  test("logs its name and contents", () => {
    expect(inspect(make())).toBe(`${name} ${shown}`);
  });

  test("works through a Proxy", () => {
    const proxy = new Proxy(make(), {});
    expect([[...proxy], proxy.clone().toJSON()]).toEqual([[...make()], json]);
    proxy.clear();
    expect(proxy.isEmpty).toBe(true);
  });

  test("is deeply equal exactly when its contents are", () => {
    const emptied = make();
    emptied.clear();
    deepStrictEqual(make(), make());
    notDeepStrictEqual(make(), emptied);
  });

  test("has read-only properties", () => {
    const container = make();
    const size = ["length", "size", "byteLength"].find((property) => property in container);
    expect(() => (container[size] = 0)).toThrow(TypeError);
  });
});

test("errors name the class, the method and the value", () => {
  const full = made.ArrayVecF64x3.of(1, 2, 3);
  const error = expect.objectContaining({
    name: "CapacityError",
    message: "ArrayVecF64x3.push: 77 is not within capacity 3",
    capacity: 3,
    element: 77,
  });
  expect(() => full.push(77)).toThrow(error);
  expect(() => full.remove(1.5)).toThrow("ArrayVecF64x3.remove: 1.5 is not an integer in [0, 3)");
  expect(() => made.ArrayString16.fromUtf8([97, 255])).toThrow(
    "ArrayString16.fromUtf8: invalid UTF-8 at byte 1 (0xff)",
  );
  expect(CapacityError.prototype).toBeInstanceOf(RangeError);
  expect(EncodingError.prototype).toBeInstanceOf(TypeError);
});

test("a vector that has not spilled owns no array", () => {
  for (const vec of [made.SmallVecU32x4.of(1, 2, 3, 4), new made.SmallVecI64x0()]) {
    expect(
      Object.values(vec).filter((field) => field !== null && typeof field === "object"),
    ).toEqual([]);
  }
});

test.each([
  ["ArrayVecU8x1048576", Array(2 ** 20).fill(7), "tryPush", 1],
  ["ArrayDeque1048576", Array(2 ** 20).fill(7), "tryPushBack", 1],
  ["ArrayString1048576", "é".repeat(2 ** 19), "tryPush", "a"],
])("%s fills to the largest capacity", (name, contents, tryAdd, extra) => {
  const container = made[name].from(contents);
  expect([container.isFull, container[tryAdd](extra)]).toEqual([true, false]);
  expect(JSON.stringify(container) === JSON.stringify(contents)).toBe(true);
});

describe("SliceVec", () => {
  test("writes through to shared memory, also after a split", () => {
    const backing = new Int32Array(new SharedArrayBuffer(32), 8, 5);
    const head = new made.SliceVecI32(backing);
    head.extend([1, 2, 3]);
    head.splitOff(2).push(4);
    head.set(0, 9);
    expect([[...backing], head.isFull]).toEqual([[9, 2, 3, 4, 0], true]);
  });

  test("adopts what is in the backing, and leaves numbers there", () => {
    const vec = new made.SliceVecI32(Int32Array.of(1, 2, 3), 2);
    vec.clear();
    vec.setLength(3);
    expect(vec.toArray()).toEqual([1, 2, 3]);
  });

  test("stays done over a long backing, and refuses one too long to index", () => {
    const vec = new made.SliceVecI32(new Int32Array(2 ** 26 + 5));
    const iterator = vec.values();
    iterator.next();
    vec.setLength(vec.capacity);
    expect([iterator.next().done, vec.indexOf(0, -1)]).toEqual([true, 2 ** 26 + 4]);
    expect(() => new made.SliceVecI32(new Array(2 ** 30))).toThrow(RangeError);
  });

  test("refuses a typed array of another element", () => {
    expect(() => new made.SliceVecI32(new Uint32Array(2))).toThrow(
      /SliceVecI32.constructor: .* Int32Array/,
    );
  });
});

test("set algebra refuses values of a wider type", () => {
  const narrow = made.RangeSetU8x1.from([1]);
  expect(() => narrow.union(made.RangeSetU64x2.from([1n, 300n]))).toThrow(RangeError);
});

test("appending a Proxy of a vector to it loses nothing", () => {
  const [small, fixed] = [made.SmallVecU32x4.of(1, 2), made.ArrayVecF64x8.of(1, 2)];
  new Proxy(small, {}).append(small);
  expect(fixed.tryAppend(new Proxy(fixed, {}))).toBe(true);
  expect([...small, ...fixed]).toEqual([1, 2, 1, 2]);
});

test("a generic vector sorts numbers by value, and anything else as Array does", () => {
  const sorted = (...items) => made.SmallVec2.from(items).sort().toArray();
  expect(sorted(10, NaN, 9, 0, -0)).toEqual([-0, 0, 9, 10, NaN]);
  expect(sorted(10n, 9n)).toEqual([9n, 10n]);
  expect(sorted(undefined, "9", 10)).toEqual([10, "9", undefined]);
});

test("a RangeSet is built from more ranges than one batch holds", () => {
  const values = Array.from({ length: 200_000 }, (_, i) => BigInt(((i * 7919) % 200_000) * 2));
  const set = made.RangeSetU64x2.from([...values, 1n]);
  expect([set.rangeCount, set.size, set.max()]).toEqual([199_999, 200_001n, 399_998n]);
});

test("a set's entries go on after a break, and a set equals no map", () => {
  const entries = new made.SmallSetF32x2([1, 2]).entries();
  const [first] = entries;
  expect([first, ...entries].flat()).toEqual([1, 1, 2, 2]);
  expect(new made.SmallSetF32x2([1]).equals(new Map([[1, 1]]))).toBe(false);
});

test("a spilled string keeps no removed byte", () => {
  const text = made.TinyString2.from("secret");
  const held = () => Object.values(text).find(ArrayBuffer.isView).filter(Boolean).length;
  text.truncate(2);
  expect(held()).toBe(2);
  text.clear();
  expect(held()).toBe(0);
});

test("a slice function that cannot store a value changes nothing", () => {
  const [generic, wide] = [made.SmallVec2.of("a", "b"), made.ArrayVecI64x2.of(1n, 2n)];
  expect(() => made.swapWith(generic, wide)).toThrow(SyntaxError);
  expect(() => made.fillWith(wide, (i) => [9n, 5][i])).toThrow(TypeError);
  expect([...generic, ...wide]).toEqual(["a", "b", 1n, 2n]);
});
