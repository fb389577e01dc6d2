import { beforeAll, describe, expect, test } from "vitest";
import { error, LIVE, optionOf, reportOn, runWithAdvise, siteOf } from "./programs.js";

const times = "const times = (n, make) => Array.from({ length: n }, (_, i) => make(i));";

describe("sites", () => {
  let report;
  beforeAll(() => {
    report = reportOn(`${times}
      const EMPTY = [];
      class Base {}
      class Node extends Base {
        #hidden = ["a"];
        constructor(i) {
          super();
          this.children = times(i % 4, () => ({}));
          this.lazy = i % 10 === 0 ? new Set([i]) : null;
          this.either = i % 2 ? [i] : "text";
          this.mostlyEmpty = i % 2 ? [i] : EMPTY;
          this.index = new Map([["k", -i - 1]]);
        }
      }
      const Twin = class Node { children = [1.5]; };
      class Sharer { constructor(list) { this.list = list; } }
      class Graph { edges = times(700, (i) => [i]); }
      class Kinds {
        bytes = [255]; signed = [-128]; wide = [2 ** 32 - 1]; both = [-1, 2 ** 31]; zero = [-0];
        flags = [true]; big = [2n ** 64n - 1n]; huge = [2n ** 64n]; mixed = [1, "a"]; holey = [1, , 2];
      }
      class t{constructor(){this.children=new Set}}
      globalThis.kept = [
        times(1000, () => new t()),
        times(1000, (i) => new Node(i)),
        times(300, () => new Twin()),
        times(400, (i) => ({ id: i, tags: ["secret-item"] })),
        times(200, (i) => [i]).flatMap((list) => [new Sharer(list), new Sharer(list)]),
        new Graph(),
        times(100, () => new Kinds()),
        Object.fromEntries(times(500, (i) => ["secret-key" + i, new Set([i])])),
        times(600, () => ({ bare: Object.assign(Object.create(null), { inner: [1] }) })),
        times(5000, (i) => { const list = [i]; return () => list; }),
      ];`);
  });

  test("a class's field has its exact lengths", () => {
    expect(siteOf(report, "Node", "children")).toMatchObject({
      type: "Array",
      count: 1000,
      lengths: { 0: 250, 1: 250, 2: 250, 3: 250 },
    });
    expect(optionOf(siteOf(report, "Node", "index"), "class").entry).toEqual({
      kind: "SmallMap",
      key: "string",
      value: "i32",
      capacity: 1,
    });
  });

  test("sites are ranked by bytes", () => {
    const bytes = report.sites.map((site) => site.bytes);
    expect(bytes).toEqual(bytes.toSorted((a, b) => b - a));
  });

  test("two classes of one name stay apart", () => {
    const twins = report.sites.filter((site) => site.owner === "Node" && site.field === "children");
    expect(twins.map((site) => site.count)).toEqual([1000, 300]);
  });

  test.each([
    ["{id, tags}", "tags", 400],
    ["Node", "#hidden", 1000],
    ["Graph", "edges[]", 700],
    ["{inner}", "inner", 600],
    ["Node", "mostlyEmpty", 501],
    ["Sharer", "list", 200],
  ])("%s %s is a site of %i lists", (owner, field, count) => {
    expect(siteOf(report, owner, field).count).toBe(count);
  });

  test("neither items nor a dictionary's keys are in the report", () => {
    expect(report.sites).toContainEqual(
      expect.objectContaining({ owner: "Object", field: "[]", type: "Set", count: 500 }),
    );
    expect(JSON.stringify(report)).not.toContain("secret");
  });

  test("embedding is charged to the owners that have no list", () => {
    expect(optionOf(siteOf(report, "Node", "lazy"), "embedded").bytes).toBe(1000 * 8);
  });

  test.each([
    ["Node", "either"],
    ["Sharer", "list"],
    ["Graph", "edges[]"],
  ])("%s %s cannot be embedded", (owner, field) => {
    expect(siteOf(report, owner, field).options.map(({ use }) => use)).toEqual([
      "class",
      "plain",
      "lean",
    ]);
  });

  test.each(
    Object.entries({
      bytes: "u32",
      signed: "i32",
      wide: "u32",
      both: "f64",
      zero: "f64",
      flags: "bool",
      big: "u64",
      huge: "any",
      mixed: "any",
      holey: "any",
    }),
  )("the element for %s is %s", (field, element) => {
    expect(optionOf(siteOf(report, "Kinds", field), "class").entry.element).toBe(element);
  });

  test("a minified class is called so", () => {
    expect(report.notes).toEqual([expect.stringContaining("t.children looks minified")]);
  });

  test("the rest of the heap is broken down", () => {
    // Node has closures of its own.
    expect(report.unattributedParts.closures).toBeGreaterThan(5000 * 96);
    const parts = Object.values(report.unattributedParts).reduce((sum, bytes) => sum + bytes);
    expect(parts).toBeLessThan(report.unattributedBytes);
  });

  test("lists in closures are unattributed", () => {
    expect(error(report.ownerlessBytes, 5000 * 56)).toBeLessThan(0.25);
    const attributed = report.sites.reduce((sum, site) => sum + site.bytes, 0);
    expect(report.unattributedBytes).toBe(report.heapBytes - attributed);
  });
});

test("a field is one site, of the class that first has it", () => {
  const { sites } = reportOn(`${times}
    const KEY = Symbol("key");
    class Root {}
    class A extends Root { kids = new Set(); lazy = null; constructor() { super(); this[KEY] = []; } }
    const heirs = times(28, () => class extends A {});
    class Left extends Root { constructor() { super(); this.own = []; } }
    class Right extends Root { own = [] }
    function Old() { this.list = []; }
    function Heir() { Old.call(this); }
    Object.setPrototypeOf(Heir.prototype, Old.prototype);
    globalThis.kept = [...heirs, Left, Right, Heir].map((Class) => times(100, () => new Class()));
    for (const one of kept[0]) one.lazy = [];`);
  const large = sites.filter(({ count }) => count >= 100);
  expect(large.map(({ owner, field, count }) => `${owner}.${field} ${count}`).sort()).toEqual([
    "A.Symbol(key) 2800",
    "A.kids 2800",
    "A.lazy 100",
    "Left.own 100",
    "Old.list 100",
    "Right.own 100",
  ]);
  // Every instance of a subclass would have the slots.
  expect(optionOf(siteOf({ sites }, "A", "lazy"), "embedded").bytes).toBe(2800 * 8);
});

test("bytes are what dropping the lists frees, however they were made", () => {
  const { report, freed } = runWithAdvise(`${times}
    class Owner {
      constructor(i) {
        this.pushed = []; this.pushed.push(i);
        this.exact = [i];
        this.half = i % 2 ? [i, i] : []; if (i % 2 === 0) this.half.push(i, i);
        this.roomy = new Array();
        this.constant = [1, 2, 3, 4, 5, 6];
        this.fractions = []; for (let n = 0; n < i % 30; n++) this.fractions.push(n + 0.5);
        this.set = new Set(times(i % 7, (n) => n));
        this.map = new Map(times(i % 10, (n) => [n, n]));
        this.shrunk = new Set(times(9, (n) => n)); for (let n = 0; n < 5; n++) this.shrunk.delete(n);
      }
    }
    const owners = times(2000, (i) => new Owner(i));
    const report = advise();
    ${LIVE}
    const freed = {};
    // What the census left behind goes over the first few collections.
    for (let i = 0; i < 5; i++) live();
    for (const field of Object.keys(owners[0])) {
      const before = live();
      for (const owner of owners) owner[field] = null;
      freed[field] = before - live();
    }
    console.log(JSON.stringify({ report, freed }));`);
  expect(Object.keys(freed)).toHaveLength(9);
  for (const [field, bytes] of Object.entries(freed)) {
    const site = siteOf(report, "Owner", field);
    expect(site.bytesRange, field).toBeUndefined();
    expect(error(site.bytes, bytes), field).toBeLessThan(0.15);
  }
});

test("a census runs none of the program's code, and leaves no trace", () => {
  const { calls, count, before, after, loaded, mine } = runWithAdvise(`
    const calls = [];
    const spy = (name) => ({ get() { calls.push(name); return []; }, enumerable: true });
    const traps = new Proxy({}, { get: (_, trap) => void calls.push(trap) });
    const revoked = Proxy.revocable([], {});
    revoked.revoke();
    Error.prepareStackTrace = () => calls.push("prepareStackTrace");
    class Named { static get name() { calls.push("name"); } list = [1]; }
    class Hidden {
      #list = [1];
      // #absent
      get #computed() { calls.push("#computed"); }
      get /* a */ #commented /* b */ () { calls.push("#commented"); }
      get splice() { calls.push("splice"); }
      get [Symbol.toStringTag]() { calls.push("toStringTag"); }
    }
    class Counted extends Set { get size() { calls.push("size"); } }
    function Proxied() { this.list = [1]; }
    Proxied.prototype.constructor = new Proxy(Proxied, traps);
    globalThis.mine = [1];
    const traced = { list: [1] };
    Error.captureStackTrace(traced);
    const sparse = [];
    sparse[4e9] = 1;
    globalThis.kept = {
      getter: Object.defineProperty({ list: [1] }, "lazy", spy("field")),
      item: Object.defineProperty([1], 0, spy("item")),
      size: Object.defineProperty(new Set([1]), "size", spy("own size")),
      proxies: [new Proxy([], traps), new Proxy({}, traps), new Proxy(() => {}, traps)],
      proxy: new Proxy(new Set(), traps),
      revoked: revoked.proxy,
      heir: { inner: Object.create(new Proxy({}, traps)) },
      error: Object.defineProperty(new Error(), "message", spy("message")),
      others: [new Named(), new Hidden(), new Counted([1]), new Proxied(), Object.create(Set.prototype)],
      sparse,
      traced,
    };
    const state = () => Reflect.ownKeys(globalThis).map(String);
    calls.length = 0;
    const before = state();
    const modules = process.moduleLoadList.length;
    const { sites } = advise();
    const loaded = process.moduleLoadList.slice(modules).filter((name) => !name.includes("rimraf"));
    const { count } = sites.find((site) => site.field === "#list");
    const mine = sites.find((site) => site.field === "mine").owner;
    console.log(JSON.stringify({ calls, count, before, after: state(), loaded, mine }));`);
  // Node's lazy globals stay unread, and the program's own do not.
  expect({ loaded, mine }).toEqual({ loaded: [], mine: "globalThis" });
  expect({ calls, count, after }).toEqual({ calls: [], count: 1, after: before });
});

test("a census holds on to none of the program's lists", () => {
  const { options, freed } = runWithAdvise(`${times}
    class Item { tags = ["a"]; }
    let items = [];
    const options = times(4, () => {
      for (let i = 0; i < 1000; i++) items.push(new Item());
      return advise().sites.find((site) => site.field === "tags").options.length;
    });
    const list = new WeakRef(items[0].tags);
    items = null;
    await new Promise(setImmediate);
    gc();
    console.log(JSON.stringify({ options, freed: list.deref() === undefined }));`);
  expect({ options, freed }).toEqual({ options: [4, 4, 4, 4], freed: true });
});

test("in a heap too large for a snapshot, sets are sized and arrays get no advice", () => {
  const { report, freed } = runWithAdvise(`${times}
    const ballast = new Array(9e6).fill(0);
    class Token {
      constructor(i) {
        this.range = [i, i + 1];
        this.made = new Set([i]);
        this.added = new Set().add(i);
      }
    }
    const tokens = times(22000, (i) => new Token(i));
    const report = advise();
    ${LIVE}
    const freed = {};
    for (const field of ["made", "added"]) {
      const before = live();
      for (const token of tokens) token[field] = null;
      freed[field] = before - live();
    }
    console.log(JSON.stringify({ report, freed, kept: ballast.length }));`);
  expect(siteOf(report, "Token", "range")).toMatchObject({ bytes: 22000 * 64, advice: "keep" });
  for (const field of ["made", "added"]) {
    expect(error(siteOf(report, "Token", field).bytes, freed[field]), field).toBeLessThan(0.15);
  }
});
