import fs from "node:fs";
import path from "node:path";
import { buildSync } from "esbuild";
import { afterEach, expect, test, vi } from "vitest";
import { readTree, scratch } from "../helpers/project.js";
import { apply, ESM, projectOf, read, site } from "./projects.js";

const FILES = {
  ...ESM,
  "src/a.js": "export class A { tags = new Set(); }",
  "src/b.js": "export class B { list = []; }",
};
const SITES = [site("A.tags", "Set"), site("B.list")];

afterEach(() => vi.restoreAllMocks());

/** Throws unless every import of every module in a tree can be satisfied. */
function link(tree) {
  const cwd = scratch(tree);
  const entryPoints = Object.keys(tree).filter((name) => name.endsWith(".js"));
  buildSync({
    absWorkingDir: cwd,
    entryPoints,
    bundle: true,
    write: false,
    outdir: "out",
    logLevel: "silent",
  });
}

test("a kill at any step leaves a project that builds, and the next run finishes it", async () => {
  const cwd = projectOf(FILES);
  const rename = fs.renameSync;
  const states = [];
  vi.spyOn(fs, "renameSync").mockImplementation((...args) => {
    states.push(readTree(cwd));
    rename(...args);
  });
  await apply(cwd, SITES);
  vi.restoreAllMocks();

  expect(states.length).toBeGreaterThan(10);
  for (const state of states) link(state);
  for (const state of [states[0], states[5], states.at(-1)]) {
    const resumed = scratch(state);
    await apply(resumed, SITES);
    expect(readTree(resumed)).toEqual(readTree(cwd));
  }
});

test("a full disk changes nothing", async () => {
  const cwd = projectOf(FILES);
  const before = readTree(cwd);
  const write = fs.writeFileSync;
  vi.spyOn(fs, "writeFileSync").mockImplementation((file, ...rest) => {
    if (String(file).includes("b.js")) throw new Error("ENOSPC: no space left on device");
    write(file, ...rest);
  });
  await expect(apply(cwd, SITES)).rejects.toMatchObject({ name: "WriteError" });
  expect(readTree(cwd)).toEqual(before);
});

test("a file that is edited meanwhile is not overwritten", async () => {
  const cwd = projectOf(FILES);
  const onProgress = (doing) => {
    if (doing.startsWith("Checking")) fs.writeFileSync(path.join(cwd, "src/b.js"), "// mine");
  };
  await expect(apply(cwd, SITES, { onProgress })).rejects.toThrow(/b\.js changed while/);
  expect(readTree(cwd)).toEqual({
    ...FILES,
    "package.json": read(cwd, "package.json"),
    "src/b.js": "// mine",
  });
});
