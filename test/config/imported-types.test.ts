import fs from "node:fs";
import path from "node:path";
import { describe, expect, test } from "vitest";
import { TypeFinder } from "../../generator/config/imported-types.js";
import { renderInto, ROOT, scratch } from "../helpers/project.js";
import { tsc } from "../helpers/tsc.js";

const EDGE = "export interface Edge { to: number }";
const NODE_TYPES = { "node_modules/@types/node": path.join(ROOT, "node_modules/@types/node") };

function project(files, links = {}) {
  const root = scratch(files);
  for (const [name, target] of Object.entries(links)) {
    fs.mkdirSync(path.dirname(path.join(root, name)), { recursive: true });
    fs.symlinkSync(path.resolve(root, target), path.join(root, name), "junction");
  }
  return root;
}

/** What is found, or else the problem. */
function finderIn(root) {
  const finder = new TypeFinder(root, path.join(root, "src/generated"));
  return (type, from, need) => {
    let problem;
    const report = (at, message) => (problem = `${at.join(".")}: ${message}`);
    return finder.find({ type, from }, [], report, need) ?? problem;
  };
}

const tsconfig = (options, rest = {}) => ({
  compilerOptions: { module: "preserve", strict: true, noEmit: true, types: [], ...options },
  include: ["src"],
  ...rest,
});
const ALIAS = { paths: { "@/*": ["./src/*"] } };
const conditional = (exports) => ({
  "node_modules/graph/package.json": { name: "graph", exports },
  "node_modules/graph/edge.d.ts": EDGE,
  "node_modules/graph/other.d.ts": "export {};",
});

describe("a type is found, and imported so that tsc finds it too", () => {
  const LAYOUTS = {
    "behind an alias in the element's file": {
      from: "./src/types.ts",
      files: {
        "tsconfig.json": tsconfig(ALIAS),
        "src/types.ts": 'export type { Edge } from "@/edge";',
        "src/edge.ts": EDGE,
      },
    },
    "by an inherited alias, in a config that the nearest one only refers to": {
      from: "@/edge",
      compiles: "tsconfig.app.json",
      files: {
        "tsconfig.json": { files: [], references: [{ path: "./tsconfig.app.json" }] },
        "tsconfig.app.json": tsconfig({}, { extends: "./base.json" }),
        "base.json": { compilerOptions: ALIAS },
        "src/edge.ts": EDGE,
      },
    },
    "by a subpath import": {
      from: "#edge",
      files: {
        "package.json": { imports: { "#edge": "./src/edge.ts" } },
        "tsconfig.json": tsconfig({}),
        "src/edge.ts": EDGE,
      },
    },
    "through pnpm's links": {
      from: "outer",
      files: {
        "tsconfig.json": tsconfig({}),
        "node_modules/.pnpm/outer/node_modules/outer/index.d.ts": 'export * from "inner";',
        "node_modules/.pnpm/inner/node_modules/inner/index.d.ts": EDGE,
      },
      links: {
        "node_modules/outer": "node_modules/.pnpm/outer/node_modules/outer",
        "node_modules/.pnpm/outer/node_modules/inner":
          "node_modules/.pnpm/inner/node_modules/inner",
      },
    },
    "under a custom condition": {
      from: "graph",
      files: {
        "tsconfig.json": tsconfig({ customConditions: ["source"] }),
        ...conditional({ source: "./edge.d.ts", default: "./other.d.ts" }),
      },
    },
    "under the conditions of a CommonJS package": {
      from: "graph",
      files: {
        "package.json": { type: "commonjs" },
        "tsconfig.json": tsconfig({ module: "nodenext" }),
        ...conditional({ node: { require: "./edge.d.ts" }, default: "./other.d.ts" }),
      },
    },
    "in a module that is only declared": {
      from: "virtual:graph",
      files: {
        "tsconfig.json": tsconfig({}),
        "src/env.d.ts": `declare module "virtual:graph" { ${EDGE} }`,
      },
    },
    "in Node's own types": {
      type: "Stats",
      from: "node:fs",
      files: { "tsconfig.json": tsconfig({ types: ["node"], skipLibCheck: true }) },
      links: NODE_TYPES,
    },
  };

  test.each(Object.entries(LAYOUTS))("%s", (_, layout) => {
    const { type = "Edge", from, files, links, compiles } = layout;
    const use = `import { Items } from "./generated/index.js";
      // @ts-expect-error The element type is kept.
      new Items().push(1);`;
    const root = project({ ...files, "src/use.ts": use }, links);
    const entry = { kind: "ArrayVec", element: { type, from }, capacity: 1, name: "Items" };
    renderInto(root, { outDir: "src/generated", containers: [entry] });
    expect(tsc(root, ["--lib", "es2020", "--skipDefaultLibCheck"], compiles)).toBe("");
  });
});

test("a file of another project is read with that project's aliases", () => {
  const find = finderIn(
    project({
      "tsconfig.json": tsconfig(ALIAS),
      "src/edge.ts": "export {};",
      "lib/tsconfig.json": tsconfig(ALIAS),
      "lib/src/index.ts": 'export * from "@/edge";',
      "lib/src/edge.ts": EDGE,
    }),
  );
  expect(find("Edge", "./lib/src")).toMatchObject({ file: expect.stringMatching(/index\.ts$/) });
});

test("a broken tsconfig does not hide a type", () => {
  const find = finderIn(project({ "tsconfig.json": '{ "extends": "./gone", ', "edge.ts": EDGE }));
  expect(find("Edge", "./edge.ts")).toMatchObject({ name: "Edge" });
});

describe("a need", () => {
  const SOURCE = `
    export type Id = number & { readonly brand: "Id" };
    export type Tagged = number & Readonly<Record<"brand", 1>>;
    export type Big = bigint & { readonly brand: "Big" };
    export type Loose = any;
    export type Maybe = number | undefined;
    export enum Colour { Red, Green }
    export enum Word { A = "a" }
    export interface Shape {}
    export abstract class Base<T = string> { item?: T }
    export class Box<T> { item?: T }
    export class Single { private constructor() {} }
    export const Mixed = class extends Map {};
    export const count = 1;
    class Hidden {}
    export type { Hidden };
    export type { Lost } from "./gone.js";`;
  const find = finderIn(project({ "own.ts": SOURCE }));

  test.each([
    ["Id", "number"],
    ["Tagged", "number"],
    ["Colour", "number"],
    ["Big", "bigint"],
    ["Base", "class"],
    ["Mixed", "class"],
    ["Hidden", "type"],
  ])("%s meets %s", (type, need) => {
    expect(find(type, "./own.ts", need)).toMatchObject({ name: type });
  });

  test.each([
    ["Big", "number", /^type: "Big" in "\.\/own\.ts" is not a number/],
    ["Id", "bigint", /is not a bigint/],
    ["Word", "number", /is not a number/],
    ["Loose", "number", /is not a number/],
    ["Maybe", "number", /is not a number/],
    ["Shape", "class", /is not a class/],
    ["count", "class", /is not a class/],
    ["Box", "class", /needs type arguments/],
    ["Single", "class", /cannot be extended: .*private/],
    ["Hidden", "class", /cannot be extended: 'Hidden' .*export type/],
    ["Bas", "class", /exports no class named "Bas"\. Did you mean "Base"/],
    ["Lost", "type", /passed on from a module that cannot be found/],
  ])("%s does not meet %s", (type, need, message) => {
    expect(find(type, "./own.ts", need)).toMatch(message);
  });

  test("for a class is met by Node's own, with no types installed", () => {
    const found = { name: "EventEmitter", package: "node:events" };
    expect(find("EventEmitter", "node:events", "class")).toEqual(found);
    expect(find("EventEmiter", "node:events", "class")).toMatch(/Did you mean "EventEmitter"/);
    expect(find("once", "node:events", "class")).toMatch(/exports no class/);
    expect(find("EventEmitter", "node:event", "class")).toMatch(/^from: cannot find/);
  });

  test("is met by a module with `export =`", () => {
    const typed = finderIn(
      project({ "own.ts": 'export { EventEmitter } from "events";' }, NODE_TYPES),
    );
    expect(typed("EventEmitter", "node:events")).toMatchObject({ package: "node:events" });
    expect(typed("EventEmitter", "./own.ts", "class")).toMatchObject({ name: "EventEmitter" });
  });
});
