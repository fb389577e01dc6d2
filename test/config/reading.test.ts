import path from "node:path";
import { describe, expect, test } from "vitest";
import { loadConfig } from "../../generator/config/load.js";
import { readConfigText } from "../../generator/config/read.js";
import { scratch } from "../helpers/project.js";

const CLEAN = `{
  "outDir": "mes données/out",
  "containers": ["ArrayString16", { "kind": "SmallVec", "element": "u32", "capacity": 4 }]
}`;

function read(content) {
  return loadConfig(
    readConfigText(path.join(scratch({ config: content }), "config"), "config"),
    "/project",
    "config",
  );
}

const names = (...containers) => read({ containers }).classes.map(({ name }) => name);

describe("the same classes come from a config with", () => {
  test.each([
    ["a byte-order mark", `\ufeff${CLEAN}`],
    ["UTF-16 LE", Buffer.from(`\ufeff${CLEAN}`, "utf16le")],
    ["UTF-16 BE", Buffer.from(`\ufeff${CLEAN}`, "utf16le").swap16()],
    ["UTF-16 and no mark", Buffer.from(CLEAN, "utf16le")],
    ["CRLF", CLEAN.replaceAll("\n", "\r\n")],
    ["comments", `// [[[[[[[[[[[[[[[[[[[[\n${CLEAN.replace('"kind"', '/* , */ "kind"')}`],
    ["trailing commas", CLEAN.replace("4 }]", "4, },],")],
    [
      "another letter case",
      CLEAN.replace("SmallVec", "smallVEC").replace("u32", "U32").replace("ArrayS", "arrays"),
    ],
    ["a quoted number", CLEAN.replace(": 4", ': "4"')],
    ["backslashes in a path", CLEAN.replace("/out", "\\\\out")],
  ])("%s", (_, content) => {
    expect(read(content)).toEqual(read(CLEAN));
    expect(read(content).outDir).toBe(path.resolve("/project/mes données/out"));
  });
});

test("lists multiply out, in order", () => {
  expect(names({ kind: "ArrayVec", element: ["u8", "any"], capacity: [4, 8] })).toEqual([
    "ArrayVecU8x4",
    "ArrayVecU8x8",
    "ArrayVec4",
    "ArrayVec8",
  ]);
  expect(
    names({ kind: "SmallMap", key: ["string", "any"], value: ["u32", "any"], capacity: 2 }),
  ).toEqual(["SmallMapStrToU32x2", "SmallMapStrToAnyx2", "SmallMapAnyToU32x2", "SmallMap2"]);
});

test.each([
  ["ArrayVecStrx4", { kind: "ArrayVec", element: "string", capacity: 4 }],
  ["ArrayVecBoolx8", { kind: "ArrayVec", element: "bool", capacity: 8 }],
  ["TinyVec0", { kind: "TinyVec", element: "any", capacity: 0 }],
  ["SmallVec4<T>", { kind: "SmallVec", element: "any", capacity: 4 }],
  ["SliceVecU8", { kind: "SliceVec", element: "u8" }],
  ["StaticString20", { kind: "StaticString", capacity: 20 }],
  ["SmallMapStrToU32x4", { kind: "SmallMap", key: "string", value: "u32", capacity: 4 }],
  ["SmallVecColumnF64x2", { kind: "SmallVecColumn", element: "f64", capacity: 2 }],
])("%s spells its entry", (name, entry) => {
  expect(read({ containers: [name] })).toEqual(read({ containers: [entry] }));
});

test.each([
  ["SmallVecU32x16", "SmallVecU32x17"],
  ["ArrayVecF64x3", "ArrayVecF64x4"],
  ["ArrayDeque8", "ArrayDeque9"],
  ["SmallSet32", "SmallSet33"],
  ["RangeSetU8x8", "RangeSetU8x9"],
  ["ArrayString64", "ArrayString65"],
])("auto storage is fields for %s and an array for %s", (...containers) => {
  expect(read({ containers }).classes.map(({ storage }) => storage)).toEqual(["fields", "array"]);
});

test("2,000 classes are within the limit", () => {
  expect(names({ kind: "ArrayString", capacity: [...Array(2000).keys()] })).toHaveLength(2000);
});

test.each([
  [`\`\`\`json\n${CLEAN}\n\`\`\``, /1:1: .*Remove the Markdown fence/],
  [CLEAN.replace(": 4", ": NaN"), /"NaN"\. JSON has no such value/],
  [CLEAN.replace("  ", "\u00a0 "), /2:1: .*"\\u00a0"\. Replace this invisible character/],
  [CLEAN.replace("outDir", "out\u200bDir"), /unknown key "out\\u200bDir"\. Did you mean "outDir"/],
])("a config pasted from elsewhere gets the cause named (%#)", (content, message) => {
  expect(() => read(content)).toThrow(message);
});
