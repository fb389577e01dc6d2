import { deepStrictEqual } from "node:assert";
import { once } from "node:events";
import path from "node:path";
import { pathToFileURL } from "node:url";
import { Worker } from "node:worker_threads";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { bundle, classesOf, ROOT, scratch } from "../helpers/project.js";

const made = await classesOf(
  "SmallVecColumnU32x4",
  "SmallVecColumnI32x4",
  "ArrayVecColumnU32x4",
  "SmallVecColumnU8x1",
  "SmallVecColumnF64x2",
);
const { SmallVecColumnU32x4: Column } = made;

const ROWS = [[1, 2 ** 32 - 1], [], [1, 2, 3, 4, 5], [9, 8, 7, 6, 5, 4]];
const detachedCopy = (column) => structuredClone(column.toBuffers());

test("a column goes to a worker and back without a copy", async () => {
  const classes = pathToFileURL(bundle(path.join(ROOT, "generated/index.ts")));
  const folder = scratch({
    "worker.mjs": `
      import { parentPort } from "node:worker_threads";
      import { SmallVecColumnU32x4 } from ${JSON.stringify(classes)};
      parentPort.once("message", (value) => {
        const column = SmallVecColumnU32x4.fromBuffers(value);
        for (let i = 0; i < 5; i++) column.push(1, i);
        const back = column.toBuffers();
        parentPort.postMessage(back, back.buffers);
      });`,
  });
  const column = Column.fromJSON(ROWS);
  const value = column.toBuffers();
  const worker = new Worker(path.join(folder, "worker.mjs"));
  worker.postMessage(value, value.buffers);
  expect(value.buffers.map((buffer) => buffer.byteLength)).toEqual([0, 0]);
  expect(() => column.get(0, 0)).toThrow(
    "SmallVecColumnU32x4.get: this column's buffers were transferred",
  );
  expect(() => Column.fromBuffers(value)).toThrow(/transferred/);

  const [back] = await once(worker, "message");
  const returned = Column.fromBuffers(back);
  expect([...returned]).toEqual(ROWS.with(1, [0, 1, 2, 3, 4]));
  expect(returned.toBuffers().buffers[0]).toBe(back.buffers[0]);
  column.clear();
  expect(column.push(column.addRow(), 1)).toBe(1);
});

test("a column with no rows can be used again after a transfer", () => {
  const column = Column.fromJSON(ROWS);
  column.resize(0);
  const value = column.toBuffers();
  structuredClone(value, { transfer: value.buffers });
  const row = column.addRow();
  for (const item of ROWS[2]) column.push(row, item);
  expect([...column]).toEqual([ROWS[2]]);
});

test("two columns in one thread never share a buffer", () => {
  const column = Column.fromJSON(ROWS);
  Column.fromBuffers(column.toBuffers()).set(2, 0, 99);
  expect([...column]).toEqual(ROWS);
});

describe("layout version 1, as users have stored it", () => {
  const stored = (layout, rows, words, overflow) => ({
    version: 1,
    layout,
    rows,
    buffers: [Uint32Array.from(words).buffer, overflow.buffer],
  });

  test.each([
    [
      "SmallVecColumnU32x4",
      stored(
        "SmallVecColumn u32 4",
        2,
        [2, 7, 8, 0, 0, 0x18000005, 8, 0, 0, 0],
        Uint32Array.from({ length: 16 }, (_, i) => i),
      ),
      [
        [7, 8],
        [8, 9, 10, 11, 12],
      ],
    ],
    [
      "ArrayVecColumnU32x4",
      stored("ArrayVecColumn u32 4", 1, [1, 7, 0, 0, 0], new Uint8Array()),
      [[7]],
    ],
    [
      "SmallVecColumnU8x1",
      stored("SmallVecColumn u8 1", 2, [1, 7, 0x08000002, 0], Uint8Array.of(5, 6)),
      [[7], [5, 6]],
    ],
    [
      "SmallVecColumnF64x2",
      stored("SmallVecColumn f64 2", 1, [1, 0, 0, 0x3ff80000, 0, 0], new Uint8Array()),
      [[1.5]],
    ],
  ])("opens for %s", (name, value, rows) => {
    expect([...made[name].fromBuffers(value)]).toEqual(rows);
  });
});

describe("fromBuffers refuses", () => {
  const word = (index, next) => (value) => void (new Uint32Array(value.buffers[0])[index] = next);

  test.each([
    ["a later version", (value) => (value.version = 2), /version 2/],
    ["too many rows", (value) => (value.rows = 5), /5 rows do not fit/],
    ["too few rows", (value) => (value.rows = 2), /row 2 has a damaged header/],
    ["a missing buffer", (value) => value.buffers.pop(), /damaged buffer list/],
    [
      "a cut overflow area",
      (value) => (value.buffers[1] = value.buffers[1].slice(0, 32)),
      /row 3 has a damaged offset/,
    ],
    [
      "a ragged buffer",
      (value) => (value.buffers[1] = value.buffers[1].slice(1)),
      /damaged buffer size/,
    ],
    ["an inline row that is too long", word(0, 5), /row 0 has a damaged header/],
    ["a row longer than its block", word(10, 0x18000009), /row 2 has a damaged header/],
    ["blocks that overlap", word(16, 4), /damaged offset/],
  ])("%s", (_, damage, message) => {
    const value = detachedCopy(Column.fromJSON(ROWS));
    damage(value);
    expect(() => Column.fromBuffers(value)).toThrow(message);
  });

  test.each(["SmallVecColumnI32x4", "ArrayVecColumnU32x4"])("the buffers of %s", (name) => {
    expect(() => Column.fromBuffers(detachedCopy(new made[name](1)))).toThrow(
      /the layout is .*, not SmallVecColumn u32 4/,
    );
  });
});

test("whatever word is damaged, the column is refused or works", () => {
  const words = fc.oneof(
    fc.nat(20),
    fc.nat(),
    fc.tuple(fc.nat(31), fc.nat(20)).map(([order, length]) => (order << 27) | length),
  );
  const property = fc.property(fc.nat(19), words, (index, next) => {
    const value = detachedCopy(Column.fromJSON(ROWS));
    new Uint32Array(value.buffers[0])[index] = next;
    let column;
    try {
      column = Column.fromBuffers(value);
    } catch (error) {
      return /damaged/.test(error.message);
    }
    const rows = [...column];
    rows.forEach((items, row) =>
      [1, 2, 3, 4, 5].forEach((item) => items.push(item) && column.push(row, item)),
    );
    return JSON.stringify(rows) === JSON.stringify(column);
  });
  fc.assert(property, { seed: 1, numRuns: 1000 });
});

test("memory stays bounded under endless pushing and truncating", () => {
  const column = new Column(50);
  const lists = Array.from({ length: 50 }, () => []);
  const steps = fc.sample(fc.noBias(fc.tuple(fc.nat(49), fc.nat(100))), {
    seed: 1,
    numRuns: 30_000,
  });
  let most = 0;
  for (const [step, [row, length]] of steps.entries()) {
    column.truncate(row, length);
    lists[row].splice(length);
    while (lists[row].length < length) column.push(row, lists[row][lists[row].push(step) - 1]);
    most = Math.max(most, column.byteLength);
  }
  expect([...column]).toEqual(lists);
  // Twice a largest block for every row. Without reuse it would be over 5 MB.
  expect(most).toBeLessThan(2 * 50 * 128 * 4);
});

test("a row of four u32 takes 20 bytes, and spare rows are not contents", () => {
  const grown = new Column();
  while (grown.rows < 1000) grown.addRow();
  deepStrictEqual(grown, new Column(1000));
  expect(grown.byteLength).toBeGreaterThan(20_000);
  grown.shrinkToFit();
  expect([grown.byteLength, new Column(1000).byteLength]).toEqual([20_000, 20_000]);
  expect(() => new Column(2 ** 31)).toThrow(made.CapacityError);
});

test("the buffers hold no item that was removed", () => {
  const edits = {
    push: (column, row, next) => column.push(row, next(), next(), next()),
    pop: (column, row) => column.pop(row),
    remove: (column, row) => column.lengthOf(row) > 0 && column.remove(row, 0),
    halve: (column, row) => column.truncate(row, column.lengthOf(row) >> 1),
    drop: (column, row) => [column.resize(row + 1), column.resize(3)],
  };
  const names = fc.constantFrom("push", "push", ...Object.keys(edits));
  const property = fc.property(
    fc.array(fc.tuple(names, fc.nat(2)), { size: "medium" }),
    (steps) => {
      const column = new Column(3);
      // Above every header and offset.
      const FIRST = 2 ** 31;
      let last = FIRST;
      for (const [name, row] of steps) edits[name](column, row, () => last++);
      const words = column.toBuffers().buffers.flatMap((buffer) => [...new Uint32Array(buffer)]);
      expect(words.filter((word) => word >= FIRST).sort()).toEqual([...column].flat().sort());
    },
  );
  fc.assert(property, { seed: 1 });
});
