import path from "node:path";
import { inspect } from "node:util";
import _ from "lodash";
import { describe, expect, test } from "vitest";
import { add } from "../helpers/kinds.js";
import { load, renderInto, scratch } from "../helpers/project.js";

const EDGE = { record: "Edge", fields: { to: "u32", weight: "u16" } };

const folder = scratch({
  "package.json": { type: "module" },
  "base.ts": `export class Base {
    title: string;
    constructor(title: string, suffix: string) { this.title = title.toUpperCase() + suffix; }
    greet(): string { return "hello " + this.title; }
  }`,
  "entry.ts": 'export * from "./out/index.js";\nexport * from "./base.js";\n',
});
renderInto(folder, {
  outDir: "out",
  containers: [
    {
      kind: "Embedded",
      name: "Slots",
      members: { children: "SmallVec1", fixed: "ArrayVec4", tags: "SmallSet2", notes: "SmallMap1" },
    },
    {
      kind: "Embedded",
      name: "InArrays",
      members: {
        list: { kind: "SmallVec", element: "u32", capacity: 4, storage: "array" },
        set: { kind: "SmallSet", element: "u32", capacity: 4, storage: "array" },
      },
    },
    {
      kind: "Embedded",
      name: "Fixed",
      assignable: false,
      members: { jobs: "SmallVec1", tags: "SmallSet1" },
    },
    {
      kind: "Embedded",
      name: "Titled",
      extends: { type: "Base", from: "./base.ts" },
      members: {
        edges: { kind: "SmallVec", element: EDGE, capacity: 2 },
        indexed: { kind: "SmallVec", element: "u8", capacity: 2, arrayLike: true },
        few: { kind: "SmallVec", element: "u32", capacity: 2, methods: ["push"] },
      },
    },
  ],
});
const { Slots, InArrays, Fixed, Titled, Base, CapacityError } = await load(
  path.join(folder, "entry.ts"),
);

class Node extends Slots {
  id = 7;
}

describe.each(["children", "fixed", "tags", "notes"])("the member %s", (member) => {
  const contents = (items) => (member === "notes" ? [...items.entries()] : items);
  const values = (view) => [...view.values()];
  function nodeWith(...items) {
    const node = new Node();
    node[member] = contents(items);
    return node;
  }

  test.each([[[[]]], [[[1, 2]]], [[undefined]], [[[1], undefined, [[2]]]]])(
    "holds %j as items",
    (items) => {
      const node = new Node();
      for (const item of items) add(node[member], item);
      expect(values(node[member])).toStrictEqual(items);
    },
  );

  test("has views and iterators that stay live across a spill and back", () => {
    const node = nodeWith(1);
    const view = node[member];
    const iterator = view.values();
    iterator.next();
    for (const item of [2, 3, 4]) add(node[member], item);
    expect([values(view), [...iterator]]).toEqual([
      [1, 2, 3, 4],
      [2, 3, 4],
    ]);
    node[member] = contents([5]);
    expect([values(view), view.spilled ?? false]).toEqual([[5], false]);
  });

  test.each([[[1]], [[1, 2, 3]]])("can be assigned itself, holding %j", (items) => {
    const node = nodeWith(...items);
    const view = node[member];
    node[member] = view;
    node[member] = view[Symbol.iterator]();
    expect(values(node[member])).toEqual(items);
  });

  test("copies what it is assigned", () => {
    const given = contents([1, 2, 3]);
    const [first, second] = [new Node(), new Node()];
    first[member] = given;
    second[member] = first[member];
    given.pop();
    add(second[member], 4);
    expect([values(first[member]), values(second[member])]).toEqual([
      [1, 2, 3],
      [1, 2, 3, 4],
    ]);
  });

  test("is unchanged by a rejected assignment", () => {
    function* failing() {
      yield* contents([9]);
      throw new SyntaxError();
    }
    const node = nodeWith(1, 2, 3);
    expect(() => (node[member] = failing())).toThrow(SyntaxError);
    expect(() => (node[member] = 5)).toThrow(TypeError);
    expect(values(node[member])).toEqual([1, 2, 3]);
  });

  test("is cloned apart from its owner, with no new owner made", () => {
    let built = 0;
    class Counted extends Slots {
      serial = built++;
    }
    const view = new Counted()[member];
    add(view, 1);
    const copy = view.clone();
    add(copy, 2);
    expect([values(view), values(copy), built]).toEqual([[1], [1, 2], 1]);
    expect(copy.constructor).toBe(view.constructor);
  });

  test("is read and logged when its owner is frozen", () => {
    const node = Object.freeze(nodeWith(1, 2));
    expect(values(node[member])).toEqual([1, 2]);
    expect(inspect(node[member])).toMatch(new RegExp(`^Slots\\.${member} .*2`));
  });

  test("may hold its owner, or itself", () => {
    const node = new Node();
    add(node[member], node);
    add(node[member], node[member]);
    for (const shown of [node, node[member]]) {
      const text = inspect(shown, { depth: null });
      expect(text).toContain("[Circular");
      expect(text.length).toBeLessThan(2000);
    }
    expect(String(node[member])).toMatch(/\[object \w+\],(1=)?$/);
  });

  test("is assigned on a shallow copy, or on the original, apart from the other", () => {
    const node = nodeWith(1, 2, 3);
    const [copy, kept] = [_.clone(node), _.clone(node)];
    copy[member] = contents(["x"]);
    expect([values(node[member]), values(copy[member])]).toEqual([[1, 2, 3], ["x"]]);
    node[member] = [];
    expect(values(kept[member])).toEqual([1, 2, 3]);
  });

  test("is copied with its owner by lodash", () => {
    const node = nodeWith(1, 2, 3);
    const copy = _.cloneDeep(node);
    expect(_.isEqual(copy, node)).toBe(true);
    add(copy[member], 4);
    expect([values(node[member]), _.isEqual(copy, node)]).toEqual([[1, 2, 3], false]);
  });
});

test.each(["list", "set"])("a %s in an array is assigned apart from a shallow copy", (member) => {
  const owner = Object.assign(new InArrays(), { [member]: [1, 2] });
  _.clone(owner)[member] = [3];
  expect([...owner[member]]).toEqual([1, 2]);
});

describe.each(["jobs", "tags"])("with assignable false, the member %s", (member) => {
  test("refuses to be assigned, in sloppy code too, and says what to call", () => {
    const owner = new Fixed();
    owner[member].copyFrom([1, 2]);
    const sloppy = new Function("owner", `owner.${member} = []`);
    expect(() => sloppy(owner)).toThrow(TypeError);
    expect(() => sloppy(owner)).toThrow(new RegExp(`^Fixed.${member} .*take.*copyFrom.*clear`));
    expect([...owner[member]]).toEqual([1, 2]);
  });

  test("is swapped through take and copyFrom", () => {
    const [a, b] = [new Fixed()[member], new Fixed()[member]];
    a.copyFrom([1, 2]);
    b.copyFrom([3]);
    const old = a.take();
    a.copyFrom(b);
    b.copyFrom(old);
    expect([[...a], [...b]]).toEqual([[3], [1, 2]]);
  });
});

test("appending another view of the same member loses nothing", () => {
  const node = new Node();
  for (const member of ["children", "fixed"]) {
    node[member] = [1, 2, 3];
    node[member].append(node[member]);
    expect([...node[member]]).toEqual([1, 2, 3]);
  }
  node.children.append(node.fixed);
  expect([node.children.length, node.fixed.length]).toEqual([6, 0]);
});

test("errors name the owner and the member", () => {
  const node = new Node();
  expect(() => node.children.remove(0)).toThrow(/^Slots\.children\.remove: /);
  expect(() => (node.fixed = [1, 2, 3, 4, 5])).toThrow(CapacityError);
  expect(() => node.children[0]).toThrow(TypeError);
});

test("an owner holds no object until a member spills", () => {
  const node = new Node();
  node.children.push(1);
  node.tags.add(2);
  node.notes.set(3, 4);
  expect(Object.values(node).filter((field) => Object(field) === field)).toEqual([]);
});

test("JSON and the log show the user's fields and the members, and no slots", () => {
  const node = new Node();
  node.children = [new Node(), 1n];
  node.notes.set("a", NaN);
  node.price$ = 3;
  const empty = { id: 7, children: [], fixed: [], tags: [], notes: [] };
  expect(JSON.parse(JSON.stringify(node))).toEqual({
    ...empty,
    price$: 3,
    children: [empty, "1"],
    notes: [["a", "NaN"]],
  });
  const text = inspect(node);
  expect(text).toMatch(/^Node \{/);
  for (const part of ["id: 7", "children: ", "1n", "'a' => NaN"]) expect(text).toContain(part);
  expect(text).not.toMatch(/(children|fixed|tags|notes)\$/);
});

test("a subclass may assign a member in its constructor, and wrap it", () => {
  class Tree extends Slots {
    constructor(...children) {
      super();
      this.children = children;
    }
    get tags() {
      return super.tags.add("tree");
    }
  }
  const tree = new Tree(1, 2);
  expect([[...tree.children], [...tree.tags], [...new Tree().children]]).toEqual([
    [1, 2],
    ["tree"],
    [],
  ]);
});

describe("with extends", () => {
  test("the constructor passes its arguments on", () => {
    const owner = new Titled("ann", "!");
    owner.edges.pushFields(1, 2);
    expect(owner).toBeInstanceOf(Base);
    expect(owner.greet()).toBe("hello ANN!");
    expect(owner.toJSON()).toEqual({
      title: "ANN!",
      edges: [{ to: 1, weight: 2 }],
      indexed: [],
      few: [],
    });
  });

  test("a copy of a member does not run the base's constructor", () => {
    const { edges } = new Titled("ann", "!");
    edges.pushFields(1, 2);
    expect([edges.clone().length, edges.take().length, edges.length]).toEqual([1, 1, 0]);
  });

  test("each member has its own options", () => {
    const owner = new Titled("ann", "!");
    for (let i = 0; i < 300; i++) owner.indexed[i] = i;
    owner.few.push(5);
    expect([owner.indexed[299], owner.indexed.length]).toEqual([43, 300]);
    expect([[...owner.few], "pop" in owner.few]).toEqual([[5], false]);
    expect(() => owner.edges[0]).toThrow(TypeError);
  });
});
