// That checkContainer notices what can go wrong only in an owner.
import { expect, test } from "vitest";
import { checkContainer } from "../../generator/differential/index.js";
import { classesOf } from "../helpers/project.js";

const shape = {
  kind: "Embedded",
  members: {
    items: { kind: "SmallVec", element: "any", capacity: 1 },
    tags: { kind: "SmallSet", element: "any", capacity: 1 },
  },
};
const { Owner } = await classesOf({ ...shape, name: "Owner" });

/** An owner whose setter of `items` does `mischief` first. */
function withSetter(mischief) {
  return class extends Owner {
    get items() {
      return super.items;
    }
    set items(items) {
      mischief(this, items);
      super.items = items;
    }
  };
}

test.each([
  ["disturbs another member", (owner) => owner.tags.clear(), "owner.tags:"],
  ["clears before it reads", (owner) => owner.items.clear(), "owner.member = "],
  [
    "keeps an old item",
    (owner) =>
      Object.defineProperty(owner, "items$old", { value: owner.items.first(), writable: true }),
    "can still be reached",
  ],
  [
    "removes a field of the user's",
    (owner) => delete owner[Object.keys(owner).find((key) => !key.includes("$"))],
    "the user's fields:",
  ],
])("an assignment that %s is caught", (_, mischief, report) => {
  checkContainer(
    withSetter(() => {}),
    shape,
    { runs: 20 },
  );
  expect(() => checkContainer(withSetter(mischief), shape, { seed: 1 })).toThrow(report);
});

test("a wrong JSON form is caught", () => {
  const Wrong = class extends Owner {};
  Wrong.prototype.toJSON = () => ({ items: [], tags: [] });
  expect(() => checkContainer(Wrong, shape)).toThrow("owner.toJSON():");
});

test("a missing member, or one of a kind that cannot be embedded, is an error", () => {
  const check = (members) => () => checkContainer(Owner, { ...shape, members });
  expect(check({ other: shape.members.tags })).toThrow("lacks the member other");
  expect(check({ items: { kind: "ArrayString", capacity: 4 } })).toThrow("cannot be a member");
  expect(check({})).toThrow('no "members"');
});
