import { describe, expect, test } from "vitest";
import { classesOf } from "../helpers/project.js";

const made = await classesOf("SmallVecU32x4", "TinyString8");

describe("the maximum length", () => {
  const MAX = 2 ** 26;
  const overflow = expect.objectContaining({ name: "CapacityError", capacity: MAX });

  test("of a vector", () => {
    const vec = made.SmallVecU32x4.filled(7, MAX);
    expect(() => vec.push(1)).toThrow(overflow);
    expect([vec.length, vec.last(), vec.tryReserve(1)]).toEqual([MAX, 7, false]);
  });

  test("of a string", () => {
    const text = made.TinyString8.fromUtf8(new Uint8Array(MAX));
    expect(() => text.push("a")).toThrow(overflow);
    expect(text.byteLength).toBe(MAX);
  });
});
