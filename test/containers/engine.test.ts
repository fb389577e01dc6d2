// What keeps the classes fast in V8, checked without a clock.
import { execFileSync } from "node:child_process";
import path from "node:path";
import { pathToFileURL } from "node:url";
import { describe, expect, test } from "vitest";
import { EVERY_KIND } from "../helpers/compiler.js";
import { bundle, renderInto, scratch } from "../helpers/project.js";

// How to add the number `i` to each class, and how many it takes to fill or spill it.
const SHAPES = {
  SmallVecU32x4: ["it.push(2 ** 32 - 1 - i)", 9],
  SmallVec16: ["it.push({})", 20],
  SmallVecF64x2: ["it.push(i + 0.5)", 5],
  SmallVecF64x8: ["it.push(i + 0.5)", 9],
  ArrayVecU32x4: ["it.push(2 ** 31 + i)", 4],
  SmallVecI8x8: ["it.push(-1 - i)", 12],
  ArrayVec2: ["it.push({})", 2],
  ArrayDeque8: ["it.pushBackEvicting({})", 12],
  ArrayString16: ['it.push("é")', 8],
  TinyString16: ['it.push("🦀")', 9],
  RangeSetU32x2: ["it.insert(2 ** 31 + i * 2)", 5],
  SmallSet2: ["it.add({}); it.values().next()", 5],
  SmallMap8: ["it.set({}, {})", 12],
  SmallVecColumnU32x4: ["it.push(it.rows ? 0 : it.addRow(), i)", 9],
  Edges: ["it.pushFields(2 ** 31 + i, i)", 9],
  Indexed: ["it[it.length] = {}", 200],
  Owner: ["it.items.push({}); it.tags.add({})", 5],
};

const EDGE = { record: "Edge", fields: { to: "u32", weight: "u16" } };
const ENTRIES = {
  Edges: { kind: "SmallVec", element: EDGE, capacity: 4 },
  Indexed: { kind: "SmallVec", element: "any", capacity: 2, arrayLike: true },
  Owner: { kind: "Embedded", members: { items: "SmallVec2", tags: "SmallSet1" } },
  Emitter: {
    kind: "Embedded",
    members: { items: "SmallVec1" },
    assignable: false,
    extends: { type: "EventEmitter", from: "node:events" },
  },
};

const { outDir } = renderInto(scratch(), {
  containers: Object.keys(SHAPES).map((name) =>
    ENTRIES[name] ? { ...ENTRIES[name], name } : name,
  ),
});

function runInV8(target, script) {
  const classes = pathToFileURL(bundle(path.join(outDir, "index.ts"), { target }));
  const folder = scratch({
    "probe.mjs": `import * as made from ${JSON.stringify(classes)};\n${script}`,
  });
  const flags = [
    "--allow-natives-syntax",
    "--expose-gc",
    "--no-concurrent-recompilation",
    "--no-concurrent-osr",
    "--min-semi-space-size=64",
  ];
  return JSON.parse(
    execFileSync(process.execPath, [...flags, path.join(folder, "probe.mjs")], {
      encoding: "utf8",
    }),
  );
}

describe.each(["es2020", "es2022"])("bundled for %s", (target) => {
  test("instances keep fast properties and one hidden class through fill, spill and clear", () => {
    const probes = Object.entries(SHAPES).map(
      ([name, [add, count]]) => `${name}: probe(made.${name}, (it, i) => { ${add} }, ${count})`,
    );
    const results = runInV8(
      target,
      `function probe(Class, add, count) {
        // A double field takes its final form at the first double.
        if (Class.name.includes("F64")) for (let i = 0, it = new Class(); i < count; i++) add(it, i);
        const first = new Class();
        const it = new Class();
        const sound = () => %HasFastProperties(it) && %HaveSameMap(it, first) && %HaveSameMap(it, new Class());
        const stages = [];
        for (let i = 0; i < count; i++) add(it, i), stages.push(sound());
        for (const container of it.tags ? [it.items, it.tags] : [it]) container.clear();
        stages.push(sound());
        it.shrinkToFit?.();
        return stages.every(Boolean) && sound();
      }
      console.log(JSON.stringify({ ${probes} }));`,
    );
    expect(results).toEqual(Object.fromEntries(Object.keys(SHAPES).map((name) => [name, true])));
  });

  test("steady push, pop, get and a failed tryPush allocate nothing", () => {
    const loop = (name, value) => `${name}: allocated(new made.${name}(), (it) => {
      for (let i = 0; i < 100000; i++) {
        while (it.length < 2 || it.isFull === false) it.push(${value});
        it.tryPush?.(${value});
        it.get(i & 1);
        it.pop();
      }
    })`;
    const { control, ...bytes } = runInV8(
      target,
      `const object = {};
      function allocated(it, loop) {
        return Math.min(...[1, 2, 3, 4, 5].map(() => {
          gc();
          const before = process.memoryUsage().heapUsed;
          loop(it);
          return process.memoryUsage().heapUsed - before;
        }));
      }
      console.log(JSON.stringify({
        control: allocated([], (it) => { for (let i = 0; i < 100000; i++) it[i & 1] = { i }; }),
        ${[loop("SmallVecU32x4", "i"), loop("ArrayVecU32x4", "i"), loop("SmallVec16", "object"), loop("ArrayVec2", "object")]},
        Edges: allocated(new made.Edges(), (it) => {
          for (let i = 0; i < 100000; i++) {
            it.pushFields(i, 1);
            it.setWeight(0, it.getTo(0));
            it.clear();
          }
        }),
      }));`,
    );
    // The least object is 16 bytes, so under one byte a round is the probe's own garbage.
    expect(control).toBeGreaterThan(1_600_000);
    for (const [name, used] of Object.entries(bytes)) expect(used, name).toBeLessThan(100_000);
  });
});

test("what a class makes comes from no allocation site that V8 could pretenure", () => {
  const pretenurable = runInV8(
    "es2022",
    `const vector = new made.SmallVecU32x4([1, 2]);
    const map = new made.SmallMap8([[1, 2]]);
    const makers = {
      "a literal": () => [vector.length, 2],
      spill: () => new made.SmallVecU32x4([1, 2, 3, 4, 5]).$rest,
      "first spill": () => { const it = new made.SmallVecU32x4([1, 2, 3, 4]); it.push(5); return it.$rest; },
      "member's spill": () => { const it = new made.Owner(); for (let i = 0; i < 3; i++) it.items.push(i); return it.items$v1; },
      "member's copy": () => new made.Owner().items.take().$owner,
      slots: () => new made.SmallVecF64x8().$itemSlots,
      toArray: () => new made.SmallVec16([1]).toArray(),
      "numbers toArray": () => vector.toArray(),
      map: () => vector.map((item) => item),
      filter: () => new made.SmallVec16([1]).filter(Boolean),
      entry: () => map.entries().next().value,
      range: () => new made.RangeSetU32x2([1]).ranges().next().value,
      record: () => new made.Edges([{ to: 1, weight: 2 }]).get(0),
    };
    console.log(JSON.stringify(Object.keys(makers).filter((name) => {
      // A function has its sites only once it has run a few times.
      for (let i = 0; i < 100; i++) makers[name]();
      return %PretenureAllocationSite(makers[name]());
    })));`,
  );
  expect(pretenurable).toEqual(["a literal"]);
});

/** The fast paths that V8 gives up for the whole process when it runs `code`. */
function lostProtectors(code) {
  const file = path.join(scratch({ "main.mjs": code }), "main.mjs");
  return execFileSync(process.execPath, ["--trace-protector-invalidation", file], {
    encoding: "utf8",
  });
}

test("loading every kind takes no fast path from the rest of the program", () => {
  const containers = [
    ...EVERY_KIND,
    ...Object.entries(ENTRIES).map(([name, entry]) => ({ ...entry, name })),
  ];
  const classes = bundle(path.join(renderInto(scratch(), { containers }).outDir, "index.ts"), {
    platform: "node",
  });
  const use = `import * as made from "${pathToFileURL(classes)}";
    for (const Class of [made.LeanSet4, made.LeanMap4]) [...new Class([[1], [2]])];
    JSON.stringify([new made.Emitter(), made.Edges.of({ to: 1, weight: 2 }).get(0)]);
    [].concat(made.Indexed.of(1), made.leanArray4());`;
  expect(lostProtectors(use)).toBe(lostProtectors(""));
  expect(lostProtectors("({})[Symbol.isConcatSpreadable] = true")).toContain("IsConcatSpreadable");
});
