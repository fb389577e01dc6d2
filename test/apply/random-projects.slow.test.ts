// Small projects of every make-up give the same output after apply.
import { createRequire } from "node:module";
import path from "node:path";
import { pathToFileURL } from "node:url";
import { buildSync } from "esbuild";
import fc from "fast-check";
import { expect, test } from "vitest";
import { run } from "../helpers/command.js";
import { tsc } from "../helpers/tsc.js";
import { apply, projectOf, site } from "./projects.js";

const TSX = pathToFileURL(createRequire(import.meta.url).resolve("tsx")).href;
const TYPES = [undefined, "module", "commonjs"];

const makeUps = fc.record({
  compiler: fc.constantFrom("none", "none", "tsc", "tsc to CommonJS", "tsx", "esbuild"),
  format: fc.constantFrom("", "", "m", "c"),
  type: fc.constantFrom(...TYPES),
  /** The type of a package scope around the sources alone. */
  scope: fc.constantFrom(false, false, ...TYPES),
  folder: fc.constantFrom(".", "src", "src/inner"),
  hasEndings: fc.boolean(),
  cycle: fc.constantFrom("none", "by effect", "by name", "by barrel"),
  hasConfig: fc.constantFrom(false, false, false, "js", "ts"),
});

function filesOf({ compiler, format, type, scope, folder, hasEndings, cycle, hasConfig }) {
  const isTyped = compiler !== "none";
  const innerType = scope !== false && folder !== "." ? scope : type;
  const isRequiring = !isTyped && (format ? format === "c" : innerType === "commonjs");
  const isExact =
    hasEndings || format !== "" || !(isRequiring || /tsx|esbuild|Common/.test(compiler));
  const from = (name) => `"./${name}${isExact ? `.${format}js` : ""}"`;
  const load = (name) =>
    isRequiring
      ? `const ${name} = require(${from(name)});`
      : `import * as ${name} from ${from(name)};`;
  const effect = (name) => (isRequiring ? `require(${from(name)});` : `import ${from(name)};`);
  const make = `function make() {
    const made = { id: 1, tags: new Set(["a"]), list: [1] };
    made.list.push(2);
    return made;
  }`;
  const back = { "by effect": effect("b"), "by name": `${load("b")} void b;` }[cycle] ?? "";
  const barrel = isRequiring
    ? `exports.make = require(${from("a")}).make; ${effect("b")}`
    : `export * from ${from("b")}; export * from ${from("a")};`;
  const caller = cycle === "by barrel" ? "all" : "a";
  const sources = {
    a: isRequiring ? `exports.make = make;\n${back}\n${make}` : `${back}\nexport ${make}`,
    b: `${load(caller)}\nconsole.log(${caller}.make());`,
    all: barrel,
    main: `${cycle === "none" ? effect("b") : effect(caller)}\n${load("a")}\nconsole.log(a.make());`,
  };
  const ending = `${format}${isTyped ? "ts" : "js"}`;
  const module =
    compiler === "tsc"
      ? { module: "nodenext" }
      : { module: "commonjs", moduleResolution: "bundler" };
  const compilerOptions = {
    ...module,
    strict: true,
    target: "es2022",
    types: [],
    outDir: "dist",
    rootDir: ".",
    skipLibCheck: true,
  };
  return {
    "package.json": { type },
    ...(scope !== false &&
      folder !== "." && {
        [`${folder}/package.json`]: { type: scope },
        [`dist/${folder}/package.json`]: { type: scope },
      }),
    ...(compiler.startsWith("tsc") && { "tsconfig.json": { compilerOptions } }),
    ...(hasConfig && {
      "smallgen.config.json": { outDir: "lean", language: hasConfig, containers: [] },
    }),
    ...Object.fromEntries(
      Object.entries(sources).map(([name, text]) => [`${folder}/${name}.${ending}`, `${text}\n`]),
    ),
  };
}

function outputOf(cwd, { compiler, format, folder }) {
  const node = (...args) => run(process.execPath, ["--no-warnings", ...args], cwd);
  const main = `${folder}/main.${format}`;
  if (compiler === "none") return node(`${main}js`);
  if (compiler === "tsx") return node("--import", TSX, `${main}ts`);
  if (compiler !== "esbuild") return { errors: tsc(cwd), ...node(`dist/${main}js`) };
  const outfile = path.join(cwd, "dist/bundle.cjs");
  buildSync({
    entryPoints: [path.join(cwd, `${main}ts`)],
    outfile,
    bundle: true,
    logLevel: "silent",
  });
  return node(outfile);
}

test("an edited project gives the output that it gave", async () => {
  const sites = [
    site("{id, tags, list}.tags", "Set"),
    site("{id, tags, list}.list", "Array", { 2: 1e5 }),
  ];
  const counts = { all: 0, edited: 0 };
  const property = fc.asyncProperty(makeUps, async (makeUp) => {
    const cwd = projectOf(filesOf(makeUp));
    const before = outputOf(cwd, makeUp);
    fc.pre(before.status === 0 && !before.errors);
    const printed = await apply(cwd, sites);
    counts.all++;
    if (printed.includes("2 changes")) counts.edited++;
    else expect(printed).toContain("Left alone:");
    expect(outputOf(cwd, makeUp), printed).toEqual(before);
  });
  await fc.assert(property, { seed: 25, numRuns: 80, endOnFailure: true });
  expect(counts.edited / counts.all).toBeGreaterThan(0.4);
});
