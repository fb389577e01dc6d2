import { deepStrictEqual, notDeepStrictEqual } from "node:assert";
import { inspect } from "node:util";
import lodash from "lodash";
import { describe, expect, test, vi } from "vitest";
import { joinWhatFits } from "../../templates/support/columns/joining.js";
import { classesOf } from "../helpers/project.js";

const made = await classesOf("SmallVecColumnF64x2", "ArrayVecColumnF64x8");
const ROWS = [[1, NaN], [], [5, 4, 3, 2, 1]];
const JSON_ROWS = ROWS.with(0, [1, "NaN"]);

describe.each(["SmallVecColumnF64x2", "ArrayVecColumnF64x8"])("%s", (name) => {
  const Column = made[name];
  const make = () => Column.fromJSON(JSON_ROWS);

  function transferred() {
    const column = make();
    const value = column.toBuffers();
    structuredClone(value, { transfer: value.buffers });
    return column;
  }

  test("can be read when frozen, and loses no rows", () => {
    const column = Object.freeze(make());
    expect(() => column.resize(1)).toThrow(TypeError);
    expect(() => column.clear()).toThrow(TypeError);
    expect([...column]).toEqual(ROWS);
    expect(String(column)).toBe("[1,NaN],[],[5,4,3,2,1]");
    expect(inspect(column)).toBe(`${name} ${inspect(ROWS)}`);
    expect(column.clone().equals(Column.fromBuffers(column.toBuffers()))).toBe(true);
  });

  test("can be logged after a transfer, but gives no rows", () => {
    const column = transferred();
    expect(inspect(column)).toBe(`${name} { rows: 3, transferred: true }`);
    expect(String(column)).toBe("<transferred>");
    for (const one of [column, lodash.cloneDeep(column)]) {
      for (const read of [() => [...one], () => one.toJSON(), () => one.clone()]) {
        expect(read).toThrow(/buffers were transferred/);
      }
    }
  });

  test("can be transferred twice while it has no rows", () => {
    const column = new Column();
    const send = (value) => structuredClone(value, { transfer: value.buffers });
    send(column.toBuffers());
    expect(Column.fromBuffers(send(column.toBuffers())).rows).toBe(0);
  });

  test("is copied and compared by lodash, whatever its spare rows", () => {
    const column = make();
    column.resize(50);
    column.resize(3);
    const copy = lodash.cloneDeep({ column }).column;
    expect(copy).toBeInstanceOf(Column);
    expect(lodash.isEqual({ column }, { column: copy })).toBe(true);
    deepStrictEqual(copy, column);
    copy.set(2, 4, 9);
    expect(lodash.isEqual(column, copy)).toBe(false);
    notDeepStrictEqual(copy, column);
    expect([[...column], copy.toArray(2)]).toEqual([ROWS, [5, 4, 3, 2, 9]]);
  });

  test("has an iterator that survives an early exit, follows edits and stays done", () => {
    const column = make();
    const rows = column[Symbol.iterator]();
    const [first] = rows;
    column.push(column.addRow(), 7);
    expect([first, ...rows]).toEqual([...ROWS, [7]]);
    column.addRow();
    expect(rows.next().done).toBe(true);
  });

  test("makes the subclass, with exactly the rows asked for", () => {
    class Graph extends Column {
      constructor() {
        super(9);
        this.push(0, 1, 2, 3);
      }
    }
    const graph = Graph.fromJSON(JSON_ROWS);
    for (const one of [graph, graph.clone(), Graph.fromBuffers(graph.toBuffers())]) {
      expect([one.constructor, [...one]]).toEqual([Graph, ROWS]);
    }
  });

  test("makes the base class when detached, or for a subclass that needs arguments", () => {
    class Sized extends Column {
      constructor(options) {
        super(options.rows);
      }
    }
    expect(Sized.fromJSON([]).constructor).toBe(Column);
    expect([JSON_ROWS].map(Column.fromJSON)[0].rows).toBe(3);
  });

  test("calls no method that a subclass overrides", () => {
    const column = make();
    const spies = ["get", "toArray", "indexOf", "swapRemove", "resize", "clear", "push"].map(
      (method) => vi.spyOn(column, method),
    );
    column.forEach(2, () => {});
    column.sort(2, (a, b) => a - b);
    column.tryPush?.(1, 1);
    expect([column.pop(2), column.includes(0, NaN), column.includes(0, 1)]).toEqual([
      5,
      true,
      true,
    ]);
    expect([column.equals(column.clone()), [...column].length]).toEqual([true, 3]);
    expect(spies.flatMap((spy) => spy.mock.calls)).toEqual([]);
  });

  test("pushes any number of values, all or none", () => {
    const column = new Column(1);
    expect([column.push(0, 1, 2, 3), column.push(0)]).toEqual([3, 3]);
    expect(() => column.push(0, 4, 5n)).toThrow(TypeError);
    expect([...column]).toEqual([[1, 2, 3]]);
  });

  test("checks callbacks though the row is empty", () => {
    for (const bad of [null, 3, {}]) {
      expect(() => make().forEach(1, bad)).toThrow(`${name}.forEach: `);
      expect(() => make().sort(1, bad)).toThrow(`${name}.sort: `);
    }
  });

  test("finds no item that converting the position removed", () => {
    const column = make();
    const from = { valueOf: () => (column.truncate(2, 1), 0) };
    expect(column.indexOf(2, 0, from)).toBe(-1);
  });

  test("keeps every item if a comparator shortens the row", () => {
    const column = make();
    column.sort(2, (a, b) => (column.truncate(2, 0), a - b));
    expect(column.toArray(2)).toEqual([1, 2, 3, 4, 5]);
  });

  test("equals anything with the same rows", () => {
    const plain = (rows) => ({ rows: rows.length, toArray: (row) => rows[row] });
    expect(make().equals(plain(ROWS))).toBe(true);
    expect(make().equals(plain(ROWS.with(0, [1, 2])))).toBe(false);
  });
});

test("another column is compared without a copy", () => {
  const other = made.ArrayVecColumnF64x8.fromJSON(JSON_ROWS);
  const toArray = vi.spyOn(other, "toArray");
  expect(made.SmallVecColumnF64x2.fromJSON(JSON_ROWS).equals(other)).toBe(true);
  expect(toArray).not.toHaveBeenCalled();
});

test("logging reads only the rows and items that it shows", () => {
  const rows = Array.from({ length: 500 }, (_, row) => Array(500).fill(row));
  const column = made.SmallVecColumnF64x2.fromJSON(rows);
  const slice = vi.spyOn(column, "$slice");
  expect(inspect(column, { maxArrayLength: 2 })).toContain(
    "[ 1, 1, ... 498 more items ],\n  ... 498 more items",
  );
  expect(slice.mock.results.flatMap(({ value }) => Object.keys(value))).toHaveLength(9);
  expect(inspect(column, { maxArrayLength: null })).not.toContain("more items");
});

test("text is whole across batches, and cut only where no string could hold it", () => {
  const numbers = [...Array(10_000).keys()];
  expect(joinWhatFits(numbers.length, (index) => index)).toBe(numbers.join());
  expect(joinWhatFits(5, () => "abc", 9)).toBe("abc,abc,a...");
});
