// What a base class or a subclass may do to an owner.
import { EventEmitter } from "node:events";
import path from "node:path";
import { inspect } from "node:util";
import { describe, expect, test } from "vitest";
import { load, renderInto, scratch, writeFiles } from "../helpers/project.js";

const BASES = {
  Options: "class Options { constructor(options?: object) { Object.assign(this, options); } }",
  Early: `class Early {
    constructor() {
      const self = this as any;
      self.kids.push(1, 2, 3);
      self.seen = [self.wide.length, JSON.stringify(this)];
    }
  }`,
  Failure:
    'class Failure extends Error { #code = "E1"; override get name() { return this.#code; } }',
  Brief: `class Brief {
    secret = 1;
    toJSON() { return { kids: (this as any).kids.length }; }
    [Symbol.for("nodejs.util.inspect.custom")]() { return { ...this, secret: "***" }; }
  }`,
  Table: "class Table extends Map<string, number> {}",
  Row: "class Row extends Array<number> {}",
  Moment: "class Moment extends Date {}",
  Money: `class Money {
    #cents = 5;
    [Symbol.for("nodejs.util.inspect.custom")]() { return "Money<" + this.#cents + ">"; }
  }`,
};
const members = {
  kids: "SmallVec1",
  tags: "SmallSet2",
  wide: { kind: "SmallVec", element: "any", capacity: 2, storage: "array" },
};
const owners = Object.keys(BASES).map((type) => ({
  kind: "Embedded",
  name: `On${type}`,
  members,
  extends: { type, from: "./bases.ts" },
}));

const folder = scratch({
  "package.json": { type: "module" },
  "bases.ts": Object.values(BASES)
    .map((code) => `export ${code}\n`)
    .join(""),
  "middle.ts":
    'import { Plain } from "./out/index.js";\nexport class Middle extends Plain<unknown, unknown, unknown> { id = 1; }',
});
const emitter = { type: "EventEmitter", from: "node:events" };
renderInto(folder, {
  outDir: "out",
  containers: [
    ...owners,
    { kind: "Embedded", name: "OnEmitter", members, extends: emitter },
    { kind: "Embedded", name: "Plain", members },
  ],
});
renderInto(folder, {
  outDir: "more",
  containers: [
    {
      kind: "Embedded",
      name: "Second",
      members: { notes: "SmallMap1" },
      extends: { type: "Middle", from: "./middle.ts" },
    },
  ],
});
writeFiles(folder, {
  "entry.ts": 'export * from "./out/index.js";\nexport { Second } from "./more/index.js";',
});
const made = await load(path.join(folder, "entry.ts"), { external: ["node:events"] });

const logged = (value) => inspect(value, { breakLength: Infinity });
const EMPTY = "kids: [], tags: [], wide: []";

describe("while the base is being built", () => {
  test("members can be assigned", () => {
    const owner = new made.OnOptions({ kids: [1, 2], id: 3, tags: ["a"], wide: [4] });
    expect(owner.toJSON()).toEqual({ id: 3, kids: [1, 2], tags: ["a"], wide: [4] });
  });

  test("members can be changed, read and stringified", () => {
    const owner = new made.OnEarly();
    expect([...owner.kids]).toEqual([1, 2, 3]);
    expect(owner.seen).toEqual([0, '{"kids":[1,2,3],"tags":[],"wide":[]}']);
  });

  test("a member that is read on the prototype gives instances nothing to share", () => {
    expect(made.OnOptions.prototype.wide.length).toBe(0);
    new made.OnOptions().wide.push(1);
    expect([...new made.OnOptions().wide]).toEqual([]);
  });

  test("an owner that leaves its members alone has its slots all the same", () => {
    expect(Object.keys(new made.OnOptions())).toEqual(Object.keys(new made.Plain()));
  });
});

describe("the log is the base's, with the members", () => {
  test("for an error", () => {
    const error = new made.OnFailure("boom", { cause: 7 });
    error.kids.push(1);
    const text = inspect(error);
    expect(text).toContain(error.stack.split("\n")[1]);
    expect(text).toMatch(/^.*E1.*: boom\n[^]*kids: \[ 1 \][^]*\[cause\]: 7/);
    expect(text).not.toContain("kids$");
  });

  test.each([
    ["OnTable", [[["a", 1]]], `OnTable(1) [Map] { 'a' => 1, ${EMPTY} }`],
    ["OnRow", [1, 2], `OnRow(2) [ 1, 2, ${EMPTY} ]`],
    ["OnMoment", [0], `OnMoment 1970-01-01T00:00:00.000Z { ${EMPTY} }`],
    ["OnBrief", [], `{ secret: '***', ${EMPTY} }`],
    ["OnMoney", [], `Money<5> { ${EMPTY} }`],
  ])("for %s", (name, args, text) => {
    // Newer versions of Node leave the tag out.
    const untagged = (shown) => shown.replace(" [Map]", "");
    expect(untagged(logged(new made[name](...args)))).toBe(untagged(text));
  });

  test("for an emitter", () => {
    const fields = logged(new EventEmitter()).match(/_eventsCount: 0/)[0];
    expect(logged(new made.OnEmitter())).toMatch(new RegExp(`^OnEmitter \\{.*${fields}.*kids: `));
  });

  test("for another Embedded class", () => {
    const owner = new made.Second();
    owner.notes.set(1, 2);
    expect(logged(owner)).toBe(`Second { id: 1, ${EMPTY}, notes: Map(1) { 1 => 2 } }`);
    expect(owner.toJSON()).toEqual({ id: 1, kids: [], tags: [], wide: [], notes: [[1, 2]] });
  });

  test("past the depth, only the name", () => {
    expect(inspect([new made.Plain()], { depth: 0 })).toBe("[ [Plain] ]");
  });
});

test("a base's own JSON form of a member stands", () => {
  expect(JSON.stringify(new made.OnBrief())).toBe('{"kids":0,"tags":[],"wide":[]}');
});

test("a log of hidden properties shows no slot", () => {
  expect(inspect(new made.Plain(), { showHidden: true })).not.toContain("kids$");
});

test("what a subclass puts in a member's place is logged and stringified", () => {
  class Hiding extends made.Plain {
    kids = [1];
    get tags() {
      return null;
    }
  }
  expect(logged(new Hiding())).toBe("Hiding { kids: [ 1 ], tags: null, wide: [] }");
  expect(JSON.stringify(new Hiding())).toBe('{"kids":[1],"tags":null,"wide":[]}');
});
