import { expect, test } from "vitest";
import { ConfigFile } from "../../generator/tune/apply/edit/config-file.js";
import { version } from "./projects.js";

const ENTRIES = [
  { kind: "LeanSet", capacity: 2 },
  { kind: "LeanArray", element: "any", capacity: 1 },
  { kind: "LeanSet", capacity: 2 },
];

test.each([
  '{ "containers": [«→"leanArray1", "LeanSet2"»] }',
  '{ "containers": ["SmallVec2"«→, "leanArray1", "LeanSet2"» /* a, b */] }',
  '{\n\t"containers": [\n\t\t// first\n\t\t"SmallVec2"«→,» // why, then\n«→\t\t"leanArray1",\n\t\t"LeanSet2"\n»\t]\n}',
  '{\r\n  "containers": [\r\n    "leanset2",\r\n«→    "leanArray1",\r\n»  ],\r\n}',
  '{\n  "containers": [\n    // none yet\n«→    "leanArray1",\n    "LeanSet2"\n»  ]\n}',
  '{ "containers": ["leanArray1", { "kind": "LeanSet", "capacity": [1, 2] }] }',
])("entries are added to %j", (text) => {
  const config = new ConfigFile("/project/config.json", "config.json", version(text, 0));
  expect(config.with(ENTRIES).text).toBe(version(text, 1));
});

test("a lean kind keeps the name that it has, and takes another if its own is in use", () => {
  const containers = [
    { kind: "LeanSet", capacity: 2, name: "Tags" },
    { kind: "SmallVec", element: "any", capacity: 1, name: "LeanArray1" },
  ];
  const config = new ConfigFile(
    "/project/config.json",
    "config.json",
    JSON.stringify({ containers }),
  );
  expect(ENTRIES.map((entry) => config.nameOf(entry))).toEqual(["Tags", "leanArray1_", "Tags"]);
  expect(config.with(ENTRIES).spec.classes.map(({ name }) => name)).toEqual([
    "Tags",
    "LeanArray1",
    "leanArray1_",
  ]);
});
