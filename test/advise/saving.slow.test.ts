import path from "node:path";
import { pathToFileURL } from "node:url";
import { expect, test } from "vitest";
import { classCost, embeddedCost, KIND_FOR } from "../../generator/tune/sizing/containers.js";
import { leanCost, leanName } from "../../generator/tune/sizing/lean.js";
import { succeed } from "../helpers/command.js";
import { bundle, renderInto, scratch } from "../helpers/project.js";
import { error, LIVE, optionOf, reportOn, STEADY } from "./programs.js";

/** An import of the classes that a config gives, as `lib`. */
function importOf(config) {
  const { outDir } = renderInto(scratch(), config);
  return `import * as lib from "${pathToFileURL(bundle(path.join(outDir, "index.ts")))}";`;
}

/** Runs a module in which `weigh(build)` gives the bytes that the result of `build` holds. */
function measure(code) {
  const cwd = scratch({
    "main.mjs": `
      ${LIVE}
      function weigh(build) {
        globalThis.kept = build();
        const before = live();
        globalThis.kept = null;
        return before - live();
      }
      ${code}`,
  });
  return JSON.parse(succeed(process.execPath, [...STEADY, "main.mjs"], cwd));
}

test("a rewrite by hand saves what the report predicts", () => {
  const build = `
    function build() {
      const lengths = [0, 1, 1, 1, 1, 1, 2, 2, 3, 9];
      const nodes = Array.from({ length: 4000 }, (_, id) => new Node(id));
      for (const node of nodes) {
        const length = lengths[node.id % 10];
        for (let i = 0; i < length; i++) node.children.push(nodes[i]);
        for (let i = 0; i < Math.min(length, 2); i++) node.observers.add(nodes[i]);
        node.span.push(node.id, node.id + 1);
        node.props.set("name", node);
      }
      const digests = nodes.map(() => newDigest());
      for (const digest of digests) for (let i = 0; i < 12; i++) digest.push(20 * i);
      return { nodes, digests };
    }`;
  const original = `${build}
    const newDigest = () => [];
    class Node {
      constructor(id) {
        this.id = id;
        this.children = [];
        this.observers = new Set();
        this.span = [];
        this.props = new Map();
      }
    }`;
  const report = reportOn(`${original} globalThis.kept = build();`);
  const changed = report.sites.filter(({ advice }) => advice !== "keep");
  const rewrite = (site) => optionOf(site, "embedded") ?? optionOf(site, "class");
  expect(Object.fromEntries(changed.map((site) => [site.field, rewrite(site).use]))).toEqual({
    children: "embedded",
    observers: "embedded",
    span: "embedded",
    props: "embedded",
    "digests[]": "class",
  });

  const entries = changed.map((site) => rewrite(site).entry);
  const members = Object.assign({}, ...entries.map((entry) => entry.members));
  const classes = entries.filter(({ kind }) => kind !== "Embedded");
  const containers = [
    { kind: "Embedded", name: "NodeSlots", assignable: false, members },
    ...classes,
  ];
  const advised = `${importOf({ containers })} ${build}
    const newDigest = () => new lib.SmallVecU8x12();
    class Node extends lib.NodeSlots {
      constructor(id) {
        super();
        this.id = id;
      }
    }`;
  const [before, after] = [original, advised].map((code) =>
    measure(`${code} console.log(weigh(build));`),
  );
  const predicted = changed.reduce((sum, site) => sum + site.bytes - rewrite(site).bytes, 0);
  expect(error(predicted, before - after)).toBeLessThan(0.15);
});

test("the cost model gives the size of every layout, inline and spilled", () => {
  const count = 8000;
  const ITEM = { any: "SHARED[i]", string: "TEXTS[i]", f64: "i + 0.5", bool: "true" };
  const shapes = [
    ["Array", ["any"], 1],
    ["Array", ["string"], 3],
    ["Array", ["u32"], 2],
    ["Array", ["u8"], 7],
    ["Array", ["f64"], 2],
    ["Array", ["bool"], 2],
    ["Set", ["any"], 2],
    ["Set", ["u32"], 1],
    ["Map", ["string", "u32"], 2],
  ].map(([type, elements, capacity]) => ({ type, elements, capacity }));

  const containers = shapes.flatMap(({ type, elements: [first, second], capacity }, index) => {
    const roles = type === "Map" ? { key: first, value: second } : { element: first };
    const entry = { kind: KIND_FOR[type], ...roles, capacity };
    return [
      { ...entry, name: `Class${index}` },
      { kind: "Embedded", name: `Slots${index}`, members: { list: entry } },
    ];
  });
  const cases = shapes.flatMap((shape, index) =>
    [shape.capacity, 0, shape.capacity + 1, 11].flatMap((length) => {
      const method = { Array: "push", Set: "add", Map: "set" }[shape.type];
      const items = shape.elements.map((element) => ITEM[element] ?? "i");
      const fill = `for (let i = 0; i < ${length}; i++) list.${method}(${items});`;
      const label = `${shape.type} of ${shape.elements} x${shape.capacity} holding ${length}`;
      return [
        {
          label: `class ${label}`,
          make: `const list = new lib.Class${index}(); ${fill} return list;`,
          bytes: classCost(shape)(length),
        },
        {
          label: `embedded ${label}`,
          make: `const owner = new lib.Slots${index}(), { list } = owner; ${fill} return owner;`,
          // The model leaves out the owner, with the one field that it had.
          bytes: 32 + embeddedCost(shape)(length),
        },
      ];
    }),
  );
  for (const [type, capacity] of [
    ["Array", 1],
    ["Array", 5],
    ["Set", 0],
    ["Set", 3],
    ["Map", 2],
  ]) {
    const name = leanName({ kind: `Lean${type}`, capacity });
    const method = { Array: "push", Set: "add", Map: "set" }[type];
    containers.push(name);
    for (const length of [0, capacity, capacity + 1, 11]) {
      const fill = `for (let i = 0; i < ${length}; i++) list.${method}(SHARED[i]);`;
      cases.push({
        label: `${name} holding ${length}`,
        make: `const list = ${type === "Array" ? "" : "new"} lib.${name}(); ${fill} return list;`,
        bytes: leanCost(type, capacity)(length),
      });
    }
  }
  const measured = measure(`${importOf({ containers })}
    const SHARED = Array.from({ length: 11 }, () => ({}));
    const TEXTS = [..."abcdefghijk"];
    const makers = [${cases.map(({ make }) => `() => { ${make} }`)}];
    // One of each stays, so that its hidden class does. Loading leaves garbage that is slow to go.
    globalThis.samples = makers.map((make) => make());
    for (let i = 0; i < 5; i++) live();
    const each = (make) => weigh(() => Array.from({ length: ${count} }, make)) / ${count} - 8;
    console.log(JSON.stringify(makers.map(each)));`);
  // Compiled code goes with the lists, which adds a few bytes to each, but less than a field.
  const wrong = cases
    .map(({ label, bytes }, index) => ({ label, bytes, measured: Math.round(measured[index]) }))
    .filter(({ bytes, measured }) => !(measured >= bytes - 1 && measured < bytes + 7));
  expect(wrong).toEqual([]);
});
