import { expect, test } from "vitest";
import { classesOf } from "../helpers/project.js";

const link = { record: "Link", fields: { to: "any" } };
const made = await classesOf(
  { kind: "Embedded", name: "Owner", members: { kids: "SmallVec1" } },
  { kind: "SmallVec", element: link, capacity: 1, name: "Links" },
  ...["SmallVec1", "SmallSet1", "SmallMap1"],
);

function cutting(value) {
  const seen = new Set();
  return JSON.stringify(value, (_, item) => {
    if (Object(item) !== item) return item;
    return seen.has(item) ? "cut" : seen.add(item) && item;
  });
}

function family() {
  const [parent, child] = [new made.Owner(), new made.Owner()];
  parent.kids.push(child);
  child.parent = parent;
  return parent;
}

function holdingItself(Class, add) {
  const container = new Class();
  add(container);
  return container;
}

test.each([
  ["owners", family, '{"kids":[{"parent":"cut","kids":[]}]}'],
  ["a vector", () => holdingItself(made.SmallVec1, (it) => it.push(it)), '["cut"]'],
  ["records", () => holdingItself(made.Links, (it) => it.pushFields(it)), '[{"to":"cut"}]'],
  ["a set", () => holdingItself(made.SmallSet1, (it) => it.add(it)), '["cut"]'],
  ["a map", () => holdingItself(made.SmallMap1, (it) => it.set(1, it)), '[[1,"cut"]]'],
])("a cycle through %s can be cut, and is otherwise the usual TypeError", (_, make, text) => {
  expect(cutting(make())).toBe(text);
  expect(() => JSON.stringify(make())).toThrow(/circular/);
});

test("a cycle can be cut when a subclass adds to the JSON", () => {
  class Marked extends made.Owner {
    toJSON() {
      return { ...super.toJSON(), mark: 1 };
    }
  }
  const owner = new Marked();
  owner.kids.push(owner);
  expect(cutting(owner)).toBe('{"kids":[{"kids":"cut","mark":1}],"mark":1}');
  const before = owner.toJSON();
  owner.kids.push(2);
  expect([before.kids.length, owner.toJSON().kids.length]).toEqual([1, 2]);
});

test("each stringify shows the contents of its own moment", () => {
  const owner = Object.assign(new made.Owner(), { id: 1 });
  expect(JSON.stringify(owner)).toBe('{"id":1,"kids":[]}');
  delete owner.id;
  owner.kids.push(2);
  expect(JSON.stringify([owner, owner])).toBe('[{"kids":[2]},{"kids":[2]}]');
});

test("a direct call gives an object that later calls leave alone", () => {
  const owner = new made.Owner();
  const before = owner.toJSON();
  owner.kids.push(1);
  expect([JSON.stringify(owner), owner.toJSON(), before]).toEqual([
    '{"kids":[1]}',
    { kids: [1] },
    { kids: [] },
  ]);
});

test("what was given is let go once the program yields", async () => {
  const owner = new made.Owner();
  const given = owner.toJSON("");
  expect(owner.toJSON("")).toBe(given);
  await null;
  expect(owner.toJSON("")).not.toBe(given);
});
