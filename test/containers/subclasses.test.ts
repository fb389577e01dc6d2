import { describe, expect, test } from "vitest";
import { add, holding, KINDS, MAPS, OWNING_LISTS, SETS } from "../helpers/kinds.js";
import { classesOf } from "../helpers/project.js";

const made = await classesOf(...KINDS);

const ITEMS = [1, 2, 3];

// Every way to get another container, each with the items that it must hold.
const STATICS = {
  from: [[ITEMS], ITEMS],
  tryFrom: [[ITEMS], ITEMS],
  of: [ITEMS, ITEMS],
  filled: [
    [7, 2],
    [7, 7],
  ],
  withCapacity: [[20], []],
};
const METHODS = { clone: [[], ITEMS], take: [[], ITEMS], splitOff: [[1], [2, 3]] };

/** What each maker gives, as `[maker, result, the items that it must hold]`. */
function makeAll(Class, instance) {
  const json = instance().toJSON();
  const call = (target, table) =>
    Object.entries(table)
      .filter(([maker]) => maker in target())
      .map(([maker, [args, items]]) => [maker, target()[maker](...structuredClone(args)), items]);
  const statics = { ...STATICS, fromJSON: [[json], ITEMS] };
  return [...call(() => Class, statics), ...call(instance, METHODS)];
}

/** A container of just `ITEMS`, whatever its constructor put in it. */
function refilled(container) {
  container.clear();
  for (const item of ITEMS) add(container, item);
  return container;
}

function memberNames(object) {
  if (object === Object.prototype) return [];
  return [...Object.getOwnPropertyNames(object), ...memberNames(Object.getPrototypeOf(object))];
}

test.each(KINDS)("the makers of a subclass of %s give the subclass", (name) => {
  class Path extends made[name] {}
  for (const [maker, result, items] of makeAll(Path, () => holding(Path, ITEMS))) {
    expect([result.constructor, [...result.values()]], maker).toEqual([Path, items]);
  }
});

describe.each([...OWNING_LISTS, ...SETS, ...MAPS])("a subclass of %s", (name) => {
  const Base = made[name];

  test("that fills itself is made with exactly the items asked for", () => {
    class Rooted extends Base {
      label = "rooted";
      constructor() {
        super();
        add(this, "root");
      }
    }
    for (const [maker, result, items] of makeAll(Rooted, () => refilled(new Rooted()))) {
      expect([result.label, [...result.values()]], maker).toEqual(["rooted", items]);
    }
  });

  test("whose constructor needs arguments gets the base class from statics", () => {
    class Owned extends Base {
      constructor(owner) {
        super();
        this.ownerId = owner.id;
      }
    }
    class Inheriting extends Owned {}
    const json = holding(Base, ITEMS).toJSON();
    for (const Class of [Owned, Inheriting]) {
      const result = Class.fromJSON(json);
      expect([result.constructor, result.toJSON()]).toEqual([Base, json]);
    }
  });

  test("whose constructor has an optional parameter is cloned as it always was", () => {
    class Labelled extends Base {
      constructor(label) {
        super();
        this.label = label;
      }
    }
    const original = refilled(new Labelled("a"));
    const isVector = "splitOff" in original;
    expect(original.clone().constructor).toBe(isVector ? Base : Labelled);
    expect([...original.clone().values()]).toEqual(ITEMS);
    if (isVector) expect(original.splitOff(1).constructor).toBe(Labelled);
  });
});

test.each(OWNING_LISTS)("the statics of %s work detached", (name) => {
  const { of, from, fromJSON } = made[name];
  const results = [of(1, 2), from([1, 2]), fromJSON([1, 2]), ...[[1, 2]].map(made[name].from)];
  for (const result of [...results, { of }.of(1, 2)]) {
    expect([result.constructor, result.toArray()]).toEqual([made[name], [1, 2]]);
  }
});

test.each(KINDS)("no method of %s depends on what a subclass overrides", (name) => {
  const Base = made[name];
  const keyed = SETS.includes(name) || MAPS.includes(name);
  const sample = keyed ? new Set([1, 5]) : [1, 5];
  const attempts = [[], [1], [1, 2], [sample], [() => true], [1, () => 2], [0, sample]];
  const isMethod = (key) => /^[a-z]/.test(key) && typeof holding(Base, ITEMS)[key] === "function";
  const methods = memberNames(Base.prototype).filter(isMethod);
  const outcome = (container, method, args) => {
    let result;
    try {
      result = Base.prototype[method].apply(container, args);
      if (result?.next) result = [...result];
      if (result instanceof Base) result = Base.prototype.toArray.call(result);
    } catch (error) {
      result = error.name;
    }
    return [result, Base.prototype.toArray.call(container)];
  };

  // Array's `toString` calls `join` too.
  for (const method of methods.filter((key) => key !== "constructor" && key !== "toString")) {
    for (const args of attempts) {
      const overridden = holding(Base, ITEMS);
      for (const key of [...methods, "find", "collect", "limit", "blank", "native"]) {
        if (key !== "constructor") overridden[key] = () => expect.unreachable();
      }
      expect(outcome(overridden, method, args), `${method}(${args})`).toEqual(
        outcome(holding(Base, ITEMS), method, args),
      );
    }
  }
});

test.each([...SETS, ...MAPS])("the constructor of %s calls the subclass's adder", (name) => {
  const seen = [];
  const adder = SETS.includes(name) ? "add" : "set";
  class Watched extends made[name] {
    [adder](...args) {
      seen.push(args.at(-1));
      return super[adder](...args);
    }
  }
  expect([[...holding(Watched, ITEMS).values()], seen]).toEqual([ITEMS, ITEMS]);
});

test.each(KINDS)("the fields of %s have names that a subclass would not choose", (name) => {
  const fields = Object.keys(holding(made[name], ITEMS));
  expect(fields.length).toBeGreaterThan(0);
  expect(fields.filter((field) => !field.startsWith("$"))).toEqual([]);
});
