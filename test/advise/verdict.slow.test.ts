import path from "node:path";
import { expect, test } from "vitest";
import { reportIn } from "../helpers/command.js";
import { ROOT, scratch } from "../helpers/project.js";
import { BUILD, expectAsAlone, expectItems, expectNoVerdict } from "./cli.js";

test.each([
  ["a table of flags", `globalThis.flags = {}; for (let i = 0; i <= 30; i++) flags[1 << i] = "x";`],
  [
    "a mocked file system",
    `require(${JSON.stringify(path.join(ROOT, "node_modules/mock-fs"))})({ mine: "text" });
     process.on("exit", () => console.log(require("node:fs").readFileSync("mine", "utf8")));`,
  ],
])("a program with %s is counted", (_, code) => {
  const cwd = scratch({ "app.cjs": `${code}${BUILD}\nglobalThis.items = items; console.log(1);` });
  expectAsAlone(cwd, ["app.cjs"]);
  expectItems(cwd);
  expect(reportIn(cwd).incomplete).toBeUndefined();
});

test.each([
  ["throws as it starts", `throw new Error("no input");`, "failed with exit code 1"],
  [
    "keeps its Maps in a WeakMap",
    `const state = new WeakMap();
     const keys = Array.from({ length: 20000 }, () => ({}));
     for (const key of keys) state.set(key, new Map());
     globalThis.kept = [state, keys];`,
    /No field holds 20,\d+ Maps.*"smallgen profile" finds/,
  ],
])("a program that %s gets no verdict", (_, code, note) => {
  const cwd = scratch({ "app.cjs": code });
  const { text } = expectAsAlone(cwd, ["app.cjs"]);
  expectNoVerdict(cwd, text);
  expect(text).toMatch(note);
});
