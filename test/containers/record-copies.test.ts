// The records that callbacks see are copies, and a record is known by its place.
import { describe, expect, test } from "vitest";
import { classesOf } from "../helpers/project.js";

const timer = { record: "Timer", fields: { id: "u32", ttl: "u16" } };
const loose = { record: "Loose", fields: { x: "any", y: "u32" } };
const wide = {
  record: "Wide",
  fields: Object.fromEntries(Array.from({ length: 16 }, (_, i) => [`f${i}`, "u32"])),
};
const made = await classesOf(
  ...["SmallVec", "ArrayDeque", "SmallVecColumn"].map((kind) => ({
    kind,
    element: timer,
    capacity: kind === "ArrayDeque" ? 8 : 2,
    name: `Timer${kind}`,
  })),
  { kind: "SmallVec", element: loose, capacity: 2, name: "Looses" },
  { kind: "SmallVec", element: wide, capacity: 1, name: "Wides" },
);

const timers = (...ttls) => ttls.map((ttl, id) => ({ id, ttl }));
const spoil = (...records) => records.forEach((record) => (record.ttl = "x"));

describe("a callback that edits the stored record", () => {
  test.each(["TimerSmallVec", "TimerArrayDeque"])("still has it removed from a %s", (name) => {
    const list = new made[name](timers(1, 3, 1, 2));
    list.retain(({ ttl }, i) => (list.setTtl(i, ttl - 1), ttl > 1));
    expect([...list]).toEqual([
      { id: 1, ttl: 2 },
      { id: 3, ttl: 1 },
    ]);
  });

  test("may add others too, and gets back what was stored", () => {
    const list = new made.TimerSmallVec(timers(1, 2));
    const taken = list.extractIf(({ ttl }, i) => {
      list.setTtl(i, 0);
      list.pushFields(9, ttl);
      return i === 0;
    });
    expect([taken, list.map(({ id }) => id)]).toEqual([[{ id: 0, ttl: 0 }], [1, 9, 9]]);
    expect(list.popIf((_, i) => (list.setId(i, 5), true))).toEqual({ id: 5, ttl: 2 });
  });

  test("may queue an equal record again", () => {
    const list = new made.TimerSmallVec(timers(1));
    list.retain((timer, i) => (list.setTtl(i, 5), list.push(timer), false));
    expect([...list]).toEqual(timers(1));
  });

  test("removes no record that it moved, though the length is the same", () => {
    const list = new made.TimerSmallVec(timers(1, 2, 3));
    list.retain((_, i) => i > 0 || (list.shift(), list.pushFields(9, 9), false));
    expect(list.map(({ id }) => id)).toEqual([1, 2, 9]);
  });

  test("removes no record that it shifted into a picked place", () => {
    const list = new made.TimerSmallVec(timers(1));
    list.retain(() => (list.unshift({ id: 7, ttl: 7 }), false));
    expect(list.first()).toEqual({ id: 7, ttl: 7 });
  });
});

describe.each([3, 40])("a callback that spoils its copies of %i records", (count) => {
  const items = timers(...Array.from({ length: count }, (_, i) => count - i));
  const sorted = items.toReversed();
  function byTtl(a, b) {
    const order = a.ttl - b.ttl;
    spoil(a, b);
    return order;
  }

  test.each([
    ["sort", (list) => list.sort(byTtl), sorted],
    ["toSorted", (list) => list.toSorted(byTtl), sorted],
    ["sortByKey", (list) => (made.sortByKey(list, (it) => (spoil(it), -it.id)), list), sorted],
    ["selectNth", (list) => [made.selectNth(list, 0, byTtl)], sorted.slice(0, 1)],
    ["filter", (list) => list.filter((it) => (spoil(it), true)), items],
    ["find", (list) => [list.find((it) => (spoil(it), true))], items.slice(0, 1)],
    ["extractIf", (list) => list.extractIf((it) => (spoil(it), true)), items],
    ["dedupBy", (list) => (list.dedupBy((a, b) => !(byTtl(a, b) < 0)), list), items],
  ])("changes nothing about %s", (_, call, expected) => {
    expect([...call(new made.TimerSmallVec(items))]).toEqual(expected);
  });

  test("changes nothing about a column's sort", () => {
    const column = made.TimerSmallVecColumn.fromJSON([items]);
    column.sort(0, byTtl);
    expect(column.toArray(0)).toEqual(sorted);
  });
});

test("the default order of an untyped field is total, with undefined last", () => {
  const order = [-1, null, true, 2n, new Date(3), 10, "", "10", "9", NaN, undefined];
  for (let shift = 0; shift < order.length; shift++) {
    const mixed = order.map((_, i) => ({ x: order[(i * 4 + shift) % order.length], y: 0 }));
    expect(new made.Looses(mixed).sort().map(({ x }) => x)).toEqual(order);
  }
  const odd = [undefined, Symbol(), Object.create(null), 1].map((x, y) => ({ x, y }));
  expect(new made.Looses(odd).sort().map(({ y }) => y)).toEqual([3, 1, 2, 0]);
});

test("the slice functions put an undefined key last", () => {
  const list = new made.Looses([3, undefined, 1].map((x, y) => ({ x, y })));
  made.sortByKey(list, ({ x }) => x);
  expect(list.map(({ x }) => x)).toEqual([1, 3, undefined]);
});

test("more records than the engine's longest array can hold are refused", () => {
  const [list, count] = [new made.Wides(), 2 ** 23 + 1];
  expect(list.tryReserve(count)).toBe(false);
  for (const method of ["reserve", "reserveExact", "grow"]) {
    expect(() => list[method](count)).toThrow(made.CapacityError);
  }
  expect(() => list.resize(count, {})).toThrow(made.CapacityError);
  expect(() => made.Wides.withCapacity(count)).toThrow("is not within capacity 8388607");
  expect([list.length, list.spilled]).toEqual([0, false]);
});
