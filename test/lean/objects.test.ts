// No program can tell a lean object from what it stands for.
import path from "node:path";
import { inspect } from "node:util";
import { expect, test } from "vitest";
import { checkContainer } from "../../generator/differential/index.js";
import { errorsIn, STRICTEST } from "../helpers/compiler.js";
import { load, renderInto, scratch } from "../helpers/project.js";

const containers = [0, 2, 16].flatMap((n) => [`leanObject${n}`, `leanDictionary${n}`]);
const index = path.join(renderInto(scratch(), { containers }).outDir, "index.ts");

function messageOf(action) {
  try {
    action();
  } catch (error) {
    return error.message;
  }
}

test.each([
  ["as it is", {}],
  ["minified", { minify: true }],
  ["minified with its names", { minify: true, keepNames: true }],
])("%s, it logs, clones and fails as the literal does", async (_, options) => {
  const made = await load(index, options);
  const looks = (object) => [
    inspect(Object.assign(object, { a: 1 }), { showHidden: true }),
    inspect({ a: { b: { c: object } } }),
    structuredClone(object),
    messageOf(() => (Object.freeze(object).b = 1)),
  ];
  for (const name of containers) {
    const literal = name.includes("Object") ? {} : Object.create(null);
    expect(looks(made[name]()), name).toStrictEqual(looks(literal));
  }
});

test.each([
  ["LeanDictionary", () => ({})],
  ["LeanObject", () => Object.create({})],
  ["LeanObject", () => ({ p0: undefined })],
  [
    "LeanObject",
    (
      (shared) => () =>
        shared
    )({}),
  ],
])("the suite catches a wrong %s (%#)", (kind, make) => {
  expect(() => checkContainer(make, { kind, capacity: 2 })).toThrow(/differs from its reference/);
});

test("it has the type that the literal has, wherever that stands", () => {
  const uses = [
    ...["X", "options ?? X", "counts || X", "(byKey['a'] ??= X)", "id(X)", "[X]", "({ k: X })"],
    ...["X as { a: number }", "Object.assign(X, options)", "[1].reduce((all) => all, X)"],
    ...["(): Counts => (X)", "<K,>(): Partial<K> => (X)", "(given = X) => given"],
  ];
  const use = `import { leanDictionary2, leanObject2 } from "./generated/index.js";
    type Same<A, B> = (<X>() => X extends A ? 1 : 2) extends <X>() => X extends B ? 1 : 2 ? true : false;
    declare function same<A, B>(a: A, b: B): Same<A, B>;
    declare function id<T>(value: T): T;
    interface Counts { [key: string]: number }
    declare const options: { a?: number } | undefined, counts: Counts | null, byKey: Record<string, Counts>;
    ${uses
      .map(
        (one, i) => `const lean${i} = ${one.replace("X", "leanObject2()")};
        const literal${i} = ${one.replace("X", "{}")};
        export const isSame${i}: true = same(lean${i}, literal${i});`,
      )
      .join("\n")}
    export const isAny: true = same(leanDictionary2(), Object.create(null));
    // @ts-expect-error It has no property.
    export const filled: { a: number } = leanObject2();`;
  const root = scratch({ "package.json": { type: "module" }, "use.ts": use });
  renderInto(root, { containers });
  expect(errorsIn(root, { ...STRICTEST, isolatedDeclarations: false })).toBe("");
});
