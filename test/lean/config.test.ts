import Ajv from "ajv";
import { expect, test } from "vitest";
import { loadConfig } from "../../generator/config/load.js";
import { jsonSchema } from "../../generator/config/schema.js";
import { errorsIn, STRICTEST } from "../helpers/compiler.js";
import { renderInto, scratch } from "../helpers/project.js";

const load = (...containers) => loadConfig(JSON.stringify({ containers }, null, 1), "/p", "config");
const schemaAccepts = new Ajv().compile(jsonSchema());

test("entries and names give the same classes", () => {
  const { classes } = load(
    { kind: "LeanArray", capacity: [1, 16] },
    { kind: "LeanArray", element: "f64", capacity: 2 },
    { kind: "LeanSet", capacity: [0, 32] },
    { kind: "LeanMap", capacity: 2 },
    { kind: "LeanObject", capacity: 0 },
    { kind: "LeanDictionary", capacity: 16 },
  );
  const names =
    "leanArray1 leanArray16 leanArrayF64x2 LeanSet0 LeanSet32 LeanMap2 leanObject0 leanDictionary16".split(
      " ",
    );
  expect(classes.map(({ name }) => name)).toEqual(names);
  expect(load(...names).classes).toEqual(classes);
  expect(load("LeanArray1", "LeanMap2<K, V>").classes).toEqual([classes[0], classes[5]]);
});

test.each([
  [
    { kind: "LeanArray", capacity: 0 },
    /:5:16: .*capacity: LeanArray takes a capacity from 1 to 16/,
  ],
  [{ kind: "LeanArray", capacity: [2, 17] }, /:7:5: .*capacity\[1\]: .* not 17/],
  [{ kind: "LeanSet", capacity: 33 }, /:5:16: .* from 0 to 32, not 33/],
  [{ kind: "LeanMap", capacity: null }, /:5:16: .* from 0 to 32, but found null/],
  [{ kind: "LeanArray", capacity: [2, -1] }, /:7:5: .* from 1 to 16, but found -1/],
  [{ kind: "LeanObject", capacity: 17 }, /:5:16: .* from 0 to 16, not 17/],
  [{ kind: "LeanDictionary", key: "string", capacity: 2 }, /:5:4: .*LeanDictionary has no "key"/],
  [{ kind: "LeanMap" }, /:3:3: .*LeanMap needs "capacity"/],
  [{ kind: "LeanSet", element: "u32", capacity: 2 }, /:5:4: .*LeanSet has no "element"/],
  [{ kind: "LeanMap", key: "string", capacity: 2 }, /:5:4: .*LeanMap has no "key"/],
  [{ kind: "LeanSet", methods: ["add"], capacity: 2 }, /:5:4: .*LeanSet has no "methods"/],
  [{ kind: "LeanSet", storage: "array", capacity: 2 }, /:5:4: .*LeanSet has no "storage"/],
  [{ kind: "LeanArray", arrayLike: true, capacity: 2 }, /:5:4: .*LeanArray has no "arrayLike"/],
])("the generator and the schema refuse %j", (entry, message) => {
  expect(() => load(entry)).toThrow(message);
  expect(schemaAccepts({ containers: [entry] })).toBe(false);
});

test.each([
  [{ kind: "LeanArray", element: "u8", capacity: 2 }, /:5:15: .*takes "any" or "f64", not "u8"/],
  ["LeanSet40", /:3:3: .*"LeanSet40": LeanSet takes a capacity from 0 to 32/],
  ["LeanSetU32x2", /:3:3: .*does not spell/],
  [{ kind: "Embedded", name: "S", members: { a: "LeanSet2" } }, /:7:10: .*not LeanSet/],
])("the generator refuses %j", (entry, message) => {
  expect(() => load(entry)).toThrow(message);
});

test.each([["es2015"], ["esnext"]])("the types are the built-ins' own with lib %s", (lib) => {
  const pairs = [
    ...["()", "<string>()", "([1, 2])", "(null)"].map((args) => ["Set", args]),
    ...["()", '([["a", 1]])', "<string, number>()"].map((args) => ["Map", args]),
  ];
  const use = `import { leanArray2, leanArrayF64x2, LeanMap2, LeanSet2, NAME, LeanSet } from "./generated/index.js";
    type Same<A, B> = (<X>() => X extends A ? 1 : 2) extends <X>() => X extends B ? 1 : 2 ? true : false;
    declare function same<A, B>(a: A, b: B): Same<A, B>;
    export const all: true[] = [${pairs.map((_, i) => `same(lean${i}(), native${i}())`)}];
    ${pairs
      .map(
        ([type, args], i) => `function lean${i}() { return new Lean${type}2${args}; }
        function native${i}() { return new ${type}${args}; }`,
      )
      .join("\n")}
    export class Node {
      children: Node[] = leanArray2();
      weights: number[] = leanArrayF64x2(0.5);
      tags: LeanSet2<string> = new Set();
      renamed: Set<string>[] = [new NAME(), new LeanSet()];
    }
    export class Tags<T> extends LeanSet2<T> {
      override add(value: T): this { return super.add(value); }
    }
    // @ts-expect-error It has none of a SmallSet's members.
    new LeanSet2().shrinkToFit();`;
  const renamed = ["NAME", "LeanSet"].map((name) => ({ kind: "LeanSet", capacity: 1, name }));
  const root = scratch({ "package.json": { type: "module" }, "use.ts": use });
  renderInto(root, {
    containers: ["leanArray2", "leanArrayF64x2", "LeanMap2", "LeanSet2", ...renamed],
  });
  expect(errorsIn(root, { ...STRICTEST, lib: [lib], target: lib })).toBe("");
});
