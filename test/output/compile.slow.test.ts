import path from "node:path";
import { expect, test } from "vitest";
import { generate } from "../../generator/index.js";
import { succeed } from "../helpers/command.js";
import { errorsIn, EVERY_KIND, STANDING_IN, STRICTEST } from "../helpers/compiler.js";
import { load, readTree, renderInto, scratch } from "../helpers/project.js";

function project(config, files = {}) {
  return renderInto(scratch({ "package.json": { type: "module" }, ...files }), config).root;
}

test("there is no BigInt unless a 64-bit element is configured", () => {
  const text = (containers) => Object.values(readTree(project({ containers }))).join("");
  expect(text(EVERY_KIND)).not.toMatch(/BigInt|\b\d+n\b/);
  expect(text(["SmallVecI64x1"])).toMatch(/BigInt/);
});

test("bytes and typed arrays can go into a Blob", () => {
  const use = `import { ArrayString4, SmallVecU8x4 } from "./generated/index.js";
    new Blob([new ArrayString4().toBytes(), new SmallVecU8x4().toTypedArray()]);`;
  const root = project({ containers: ["ArrayString4", "SmallVecU8x4"] }, { "use.ts": use });
  expect(errorsIn(root, { lib: ["es2020", "dom"] })).toBe("");
});

test.each([
  [".ts", { allowImportingTsExtensions: true }],
  ["", { module: "esnext", moduleResolution: "bundler" }],
])("importExtension %j is on every relative import", (importExtension, options) => {
  const containers = [
    { kind: "SmallVec", element: { type: "A", from: "./lib/a.js" }, capacity: 1 },
  ];
  const root = project({ importExtension, containers }, { "lib/a.ts": "export type A = 1;" });
  const endings = Object.values(readTree(root)).flatMap((text) =>
    Array.from(text.matchAll(/from "(\..*)"/g), (found) => path.extname(found[1])),
  );
  expect([...new Set(endings)]).toEqual([importExtension]);
  expect(errorsIn(root, options)).toBe("");
});

test("names of the user's that the templates use too do no harm", async () => {
  const from = './we"ird ${x} */ é.ts';
  const vec = (name, element = "u8") => ({ kind: "SmallVec", element, capacity: 2, name });
  const containers = [
    ...["Visitor", "vec", "Builtin", "T", "isIndex", "Größe"].map((name) => vec(name)),
    ...["Array", "T", "Visitor", "Same"].map((type) =>
      vec(type === "Same" ? type : `Of${type}`, { type, from }),
    ),
    {
      kind: "SmallMap",
      key: { type: "Same", from },
      value: { type: "Same", from: "other" },
      capacity: 1,
      name: "Pairs",
    },
  ];
  const root = project(
    { containers },
    {
      [from]:
        'export type Array = 1; export type T = 2; export enum Visitor { A } export * from "../same.js";',
      "same.ts": "export class Same<X = 1> { x?: X }",
      "node_modules/other/package.json": { types: "index.d.ts" },
      "node_modules/other/index.d.ts": "export interface Same { other: true }",
      "use.ts":
        'import { Pairs } from "./generated/index.js"; new Pairs().set({ x: 1 }, { other: true });',
    },
  );
  expect(errorsIn(root, { ...STRICTEST, erasableSyntaxOnly: false })).toBe("");
  const made = await load(path.join(root, "generated/index.ts"));
  expect(made.vec.of(1, 2, 3).toArray()).toEqual([1, 2, 3]);
  expect(() => made.Visitor.of().remove(0)).toThrow(/^Visitor\.remove/);
});

test('language "js" runs as it is, and its declarations type it', async () => {
  const cwd = scratch({
    "package.json": { type: "module" },
    "use.ts": `${STANDING_IN}// @ts-expect-error The element type is kept.\nnew SmallSet4<string>().add(1);`,
    "main.js":
      'import * as made from "./generated/index.js"; console.log(made.SmallVec4.of(1, 2), made.TinyString4.from("héllo"));',
  });
  await generate({ cwd, config: { language: "js", containers: EVERY_KIND } });
  expect(
    Object.keys(readTree(path.join(cwd, "generated"))).filter(
      (name) => !/\.(js|d\.ts)$/.test(name),
    ),
  ).toEqual([]);
  expect(succeed(process.execPath, ["main.js"], cwd)).toBe(
    "SmallVec4 [ 1, 2 ] TinyString4 'héllo'\n",
  );
  expect(errorsIn(cwd, STRICTEST)).toBe("");
});

test("makers, iterators and brackets have the types that users expect", () => {
  const use = `import { Brackets, SmallSet4, SmallVec4, SmallVecU32x4 } from "./generated/index.js";
    class Path extends SmallVecU32x4 {}
    class Named extends SmallVecU32x4 {
      constructor(_name: string) { super(); }
      static override of(...items: number[]): Named { return Object.assign(new Named(""), items); }
      override clone(): Named { return new Named(""); }
    }
    export const paths: Path[] = [Path.of(1), Path.from(["a"], (text) => text.length), new Path().clone()];
    // @ts-expect-error A subclass that needs arguments is not made.
    export const made: Named & { own: true } = Named.from([1]);
    export const rows: SmallVec4<number>[] = [[1]].map(SmallVec4.from);
    export const words: SmallVec4<string> = SmallVec4.from([1], String);
    export const numbers: SmallVecU32x4[] = [[1]].map(SmallVecU32x4.from);
    export const wider: SmallVec4<string | number> = words;
    export const lazy: string[] = SmallVec4.of(1).values().map(String).toArray();
    export const lazier: string[] = new SmallSet4([1]).values().map(String).toArray();
    export const flat: number[] = SmallVec4.of(SmallVec4.of([1])).flat(2);
    export const like: ArrayLike<number> = new Brackets<number>();
    // @ts-expect-error Only with arrayLike.
    export const first = words[0];`;
  const brackets = {
    kind: "SmallVec",
    element: "any",
    capacity: 2,
    arrayLike: true,
    name: "Brackets",
  };
  const containers = ["SmallVecU32x4", "SmallVec4", "SmallSet4", brackets];
  const root = project({ containers }, { "use.ts": use });
  const options = { ...STRICTEST, isolatedDeclarations: false, lib: ["esnext"] };
  expect(errorsIn(root, options)).toBe("");
});
