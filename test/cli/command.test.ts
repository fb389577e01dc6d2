import path from "node:path";
import { describe, expect, test } from "vitest";
import { generate } from "../../generator/index.js";
import { VERSION } from "../../generator/package-root.js";
import { run, SMALLGEN, smallgen } from "../helpers/command.js";
import { readTree, scratch, writeFiles } from "../helpers/project.js";
import { rangeSet } from "./classes.js";

const CONFIG = { containers: [rangeSet("u8"), rangeSet("i8")] };

test("--check names each stale, missing and obsolete file, and writes nothing", () => {
  const cwd = scratch({ "smallgen.config.json": CONFIG, "config.json": { containers: [7] } });
  expect(smallgen(cwd)).toMatchObject({
    status: 0,
    stdout: expect.stringMatching(
      /^2 classes in generated: \d+ files written, 0 removed, 0 unchanged\.\n$/,
    ),
  });
  writeFiles(cwd, { "smallgen.config.json": { containers: [rangeSet("u8"), rangeSet("u8", 2)] } });
  const before = readTree(cwd);
  const { status, stderr } = smallgen(cwd, "--check");
  expect([status, readTree(cwd)]).toEqual([1, before]);
  expect(stderr).toContain(
    "stale: generated/index.ts\nmissing: generated/RangeSetU8x2.ts\nobsolete: generated/RangeSetI8x1.ts\n",
  );
});

test("another folder, locale and time zone give the same bytes, with no version in them", async () => {
  const config = { containers: ["RangeSetU8x1", "RangeSetI8x1"] };
  const [here, there] = [
    scratch({ "config.json": config }),
    scratch({ "dé jà/config.json": config }),
  ];
  await generate({ cwd: here });
  const env = { LC_ALL: "tr_TR.UTF-8", TZ: "Asia/Tokyo" };
  run(process.execPath, [...SMALLGEN, "--config", "dé jà/config.json"], there, env);
  expect(readTree(path.join(there, "dé jà"))).toEqual(readTree(here));
  expect(readTree(here)["generated/index.ts"]).toContain("RangeSetI8x1");
  expect(JSON.stringify(readTree(here))).not.toContain(VERSION);
});

test.each([
  [["--bogus"], {}, 2, /unknown option/],
  [["--check", "--watch"], {}, 2, /cannot be used with/],
  [["stray"], {}, 2, /too many arguments/],
  [["init", "--check"], {}, 2, /init takes no options/],
  [
    [],
    { "config.json": { containers: ["Nope"] } },
    2,
    /^config\.json:3:5: containers\[0\]: "Nope"/,
  ],
  [
    [],
    { "config.json": CONFIG, generated: "a file" },
    1,
    /^smallgen: cannot use the output folder/,
  ],
  [
    [],
    { "config.json": CONFIG, ".prettierrc.json": "{" },
    1,
    /^smallgen: cannot read the Prettier config/,
  ],
])("failure %# exits without a stack and writes nothing", (args, files, status, message) => {
  const cwd = scratch(files);
  const before = readTree(cwd);
  const result = smallgen(cwd, ...args);
  expect([result.status, readTree(cwd)]).toEqual([status, before]);
  expect(result.stderr).toMatch(message);
  expect(result.stderr).not.toMatch(/^\s+at /m);
});

test("--version and --help succeed", () => {
  expect(smallgen(scratch(), "--version")).toMatchObject({ status: 0, stdout: `${VERSION}\n` });
  expect(smallgen(scratch(), "--help")).toMatchObject({
    status: 0,
    stdout: expect.stringContaining("--watch"),
  });
});

describe("init", () => {
  test("writes a config that generates, and keeps the layout of package.json", () => {
    const cwd = scratch({ "package.json": '{\r\n\t"name": "app"\r\n}\r\n' });
    expect(smallgen(cwd, "init").stdout).toMatch(
      /"module": "commonjs", since package\.json lacks "type"[^]*Next: .*npm run generate/,
    );
    expect(readTree(cwd)["package.json"]).toBe(
      '{\r\n\t"name": "app",\r\n\t"scripts": {\r\n\t\t"generate": "smallgen"\r\n\t}\r\n}\r\n',
    );
    expect(smallgen(cwd).stdout).toMatch(/^3 classes in src\/containers/);
  });

  test.each([
    { "smallgen.config.json": "mine", "package.json": '{"scripts":{"generate":"other"}}' },
    { "config.json": '{"containers":[]}', "package.json": "not JSON" },
    { "config.json": '{"containers":[]}', "package.json": '{"scripts":[]}' },
  ])("overwrites nothing (%#)", (files) => {
    const cwd = scratch(files);
    expect(smallgen(cwd, "init")).toMatchObject({
      status: 0,
      stdout: expect.stringContaining("npx smallgen"),
    });
    expect(readTree(cwd)).toEqual(files);
  });
});
