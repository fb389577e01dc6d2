import path from "node:path";
import { expect, test } from "vitest";
import { ConfigError, generate } from "../../generator/index.js";
import { readTree, scratch } from "../helpers/project.js";

const TYPES = `
  export interface Listener {}
  export const value = 1;
  export type Box<T> = { item: T };
  interface Hidden {}`;

/** The message for a config, which must be refused with nothing written. */
async function refusal(config) {
  const cwd = scratch({ "config.json": config, "types.ts": TYPES });
  const error = await generate({ cwd, config: "config.json" }).catch((thrown) => thrown);
  expect(error).toBeInstanceOf(ConfigError);
  expect(Object.keys(readTree(cwd))).toEqual(["config.json", "types.ts"]);
  return error.message;
}

const vec = (changes) => ({
  containers: [{ kind: "SmallVec", element: "u32", capacity: 4, ...changes }],
});
const imported = (type, from = "./types.ts") => vec({ element: { type, from } });

test("all problems are reported at once, each with its place", async () => {
  const message = await refusal(`{
  "outdir": "x",
  "containers": [
    { "kind": "SmalVec", "element": "u32", "capacity": 4 },
    { "kind": "RangeSet", "element": "f64", "capacity": -1, "capacity": 1.5 },
    { "kind": "ArrayVec", "element": { "type": "Listner", "from": "./types.ts" }, "capacty": 2 },
    "SmallVecU32X4", "SmallVecU32x4", "ArrayStrng16"
  ]
}`);
  expect(message.split("\n")).toEqual([
    'config.json:2:3: outdir: unknown key "outdir". Did you mean "outDir"?',
    'config.json:4:15: containers[0].kind: unknown kind "SmalVec". Did you mean "SmallVec"?',
    'config.json:5:38: containers[1].element: RangeSet takes integer elements, not "f64".',
    "config.json:5:61: containers[1].capacity: this key is repeated.",
    "config.json:5:73: containers[1].capacity: expected a whole number from 0 to 1048576, but found 1.5.",
    'config.json:6:5: containers[2]: ArrayVec needs "capacity".',
    'config.json:6:48: containers[2].element.type: "./types.ts" exports no type named "Listner". Did you mean "Listener"?',
    'config.json:6:83: containers[2].capacty: unknown key "capacty". Did you mean "capacity"?',
    'config.json:7:22: containers[4]: the class "SmallVecU32x4" clashes with "SmallVecU32x4" of containers[3].',
    'config.json:7:39: containers[5]: "ArrayStrng16" does not spell a kind, an element and a capacity. Did you mean "ArrayString16"?',
  ]);
});

test.each([
  ["", /1:1: not valid JSON: value expected at the end/],
  ['{ "containers": [ "a" "b" ] }', /1:23: not valid JSON: comma expected/],
  ["{ 'containers': [] }", /1:3: .*straight double quotes/],
  ["[]", /expected an object with "containers"/],
  ["{}", /a config needs "containers"/],
  ['{ "containers": [], "__proto__": {} }', /unknown key "__proto__"/],
  [Buffer.from('{\n"outDir": "é", "containers": [] }', "latin1"), /2:12: this is not valid UTF-8/],
  [{ containers: "SmallVec4" }, /expected a list/],
  [{ containers: [4, null] }, /but found 4\.\n.*but found null/],
  [{ containers: [{}] }, /an entry needs "kind"/],
  [{ containers: ["SmallVecU32"] }, /Did you mean "SmallVecU32x4"/],
  [{ containers: ["SmallVecNumberx4"] }, /capacity\. For a type of your own/],
  [vec({ element: "Listener" }), /or \{ "type": \.\.\., "from"/],
  [imported("Buffer", "node:buffer"), /export the type again from a file of your own/],
  [{ containers: ["ArrayVecU8x1048577"] }, /"ArrayVecU8x1048577": expected a whole number/],
  [{ containers: ["SmallVecColumnStrx2"] }, /takes numeric elements/],
  [vec({ element: "number" }), /Did you mean "f64"/],
  [vec({ element: [] }), /this list is empty/],
  [vec({ element: ["u8", 8] }), /element\[1\]: unknown element 8/],
  [vec({ capacity: [1, "two"] }), /capacity\[1\]: .*found "two"/],
  [vec({ capacity: 129, storage: "fields" }), /"fields" goes up to capacity 128/],
  [vec({ kind: "SliceVec" }), /SliceVec has no "capacity"/],
  [vec({ kind: "SmallMap" }), /SmallMap needs "key"[^]*has no "element"/],
  [vec({ capacity: [1, 2], name: "Two" }), /one name cannot serve 2 classes/],
  [vec({ element: { type: "Listener", form: "./types.ts" } }), /Did you mean "from"/],
  [imported("Listener", "./missing.ts"), /cannot find "\.\/missing\.ts"/],
  [imported("Hidden"), /exports no type named "Hidden"/],
  [imported("value"), /is not a type/],
  [imported("Box"), /needs type arguments/],
  [imported("Listener } from 'x'; evil(); //"), /is not an identifier/],
  [{ ...vec(), language: "js", importExtension: ".ts" }, /cannot import/],
  [{ ...vec(), tests: "generated/index.ts" }, /belongs to a generated module/],
  [{ ...vec(), tests: "package.json" }, /ends in \.ts/],
  [{ ...vec(), outDir: "a\nb" }, /no control characters/],
])("bad config %# is refused with %s", async (config, message) => {
  expect(await refusal(config)).toMatch(message);
});

test.each([
  "Array",
  "class",
  "string",
  "index",
  "INDEX",
  "con",
  "CapacityError",
  "windows",
  "",
  "4x",
  "a-b",
  "../up",
  "A{};evil();class B",
  "\\u0041",
  "A ",
  "x".repeat(61),
])("%j is no class name", async (name) => {
  expect(await refusal(vec({ name }))).toMatch(/^config\.json:\d+:\d+: containers\[0\]\.name: /);
});

test("names that differ only in case clash", async () => {
  const containers = ["Ids", "IDS"].map((name) => vec({ name }).containers[0]);
  expect(await refusal({ containers })).toMatch(
    /"IDS" clashes with "Ids" of containers\[0\], as file names ignore case/,
  );
});

test.each([
  ["size", " ".repeat(2 ** 20 + 1), /limit of 1 MiB/],
  ["nesting", "[".repeat(100_000), /1:17: nested deeper than the limit of 16/],
  ["nesting behind stray brackets", "[}".repeat(100_000), /nested deeper/],
  [
    "class count",
    vec({ kind: "SmallMap", key: Array(3000).fill("u8"), value: Array(3000).fill("u8") }),
    /9000000 classes are more than the limit of 2000/,
  ],
])("the limit on %s is enforced", async (_, config, message) => {
  expect(await refusal(config)).toMatch(message);
});

test("a config that is not there is named", async () => {
  const cwd = scratch({ "config.json": { port: 80 } });
  await expect(generate({ cwd })).rejects.toThrow(
    /smallgen.config.json: not found, .* Run "smallgen init"/,
  );
  await expect(generate({ cwd, config: path.join("no", "such.json") })).rejects.toThrow(
    /such.json: .*no such file/,
  );
  await expect(generate({ cwd, config: "." })).rejects.toThrow(/it is a folder/);
});
