import fs from "node:fs";
import path from "node:path";
import { expect, test } from "vitest";
import { checkContainer } from "../../generator/differential/index.js";
import { loadConfig } from "../../generator/config/load.js";
import { testShape } from "../../generator/render/test-shape.js";
import { load, readTree, ROOT, scratch } from "../helpers/project.js";

const generated = readTree(path.join(ROOT, "generated"));

// What is wrong, the class that must show it, the file, and the text before and after.
// prettier-ignore
const FAULTS = [
  ["insert skips a shift", "SmallVecU32x4", "", "if (index < 2) this.$v2 = this.$v1;", ""],
  ["a u32 reads back signed", "SmallVecU32x4", "", "this.$v2 >>> 0 === value", "this.$v2 === value"],
  ["the network lacks a swap", "SmallVecU32x4", "", /this\.\$v2 \^= flip;\s+return this/, "return this"],
  ["an item is lost on its way to the array", "SmallVec2", "", "this.$set(2, this.$get(1))", "void 0"],
  ["insert takes an index past the end", "ArrayVecU32x4", "", '"insert", index, this.$len + 1)', '"insert", index, this.$len + 2)'],
  ["remove leaves a number behind", "ArrayVecU32x4", "", /(?<=this\.\$v2 = this\.\$v3;)\s+this\.\$v3 = 0;/, ""],
  ["pop leaves a reference behind", "SmallVec2", "", /(?<=const value = this\.\$v1;)\s+this\.\$v1 = undefined as never;/, ""],
  ["a packed item keeps old bits", "ArrayVecU8x16", "", /~\(0xff << shift\)/g, "~(0x7f << shift)"],
  ["a packed item is lost between fields", "ArrayVecU8x16", "support/lists", "previous >> 16", "0"],
  ["NaN is not found", "ArrayVecF64x8", "", "Number.isNaN(value)", "false"],
  ["an iterator starts again", "SmallVec2", "", "done ? 1 << 27 :", "done ? index :"],
  ["growth is exact", "SmallVec2", "", "(nextPowerOfTwo(needed))", "(needed)"],
  ["a fraction is an index", "ArrayVecU32x4", "support/core", " && Number.isInteger(index)", ""],
  ["overflow is a plain RangeError", "ArrayVecU32x4", "support/core", "new CapacityError", "new RangeError"],
  ["retain forgets after a throw", "SmallVecU32x4", "", "} finally {", "} finally {} {"],
  ["a tail starts at 0", "SliceVecU32", "", "this.$start + at", "at"],
  ["the ring wraps early", "ArrayDequeU32x8", "", "(this.$head + 7) & 7", "(this.$head + 6) & 7"],
  ["equals ignores a word", "ArrayString16", "", "(this.$word4 ^ other.$word4)", "0"],
  ["surrogates pass as UTF-8", "ArrayString16", "support/text", "0x80, 0x9f", "0x80, 0xbf"],
  ["trim misses U+0085", "TinyString16", "support/text", " || code === 0x85", ""],
  ["adjacent ranges stay apart", "RangeSetU32x2", "", "<= hi + 1) end++", "<= hi) end++"],
  ["a delete hides from iterators", "SmallSet2", "", "afterDelete(this.$watch, index, 1)", "this.$watch"],
  ["a spill hides from iterators", "SmallSet2", "support/keyed", "i > 0; i--", "false; i--"],
  ["a lean set keeps -0", "LeanSet2", "", "value = 0 as never;", ";"],
  ["a lean map keeps a deleted value", "LeanMap2", "", /(?<=this\[\$value1\];)\s+this\[\$value1\] = undefined as never;/, ""],
  ["a lean array starts with an item", "leanArray2", "", "array.pop();", ""],
  ["a value goes to another key", "SmallMapStrToU32x4", "", /this\.\$value1 = value/g, "this.$value0 = value"],
  ["a full block is not grown", "SmallVecColumnU32x4", "", "1 << (header >>> ORDER_SHIFT)", "-1"],
  ["a record's field is not converted", "SmallVecEdgex4", "Edge", "value.weight & 0xffff", "value.weight"],
  ["a frozen vector shifts its array", "SmallVec2", "", /(?<=private \$checkWritable\(\): void \{)[^}]*/, ""],
  ["a frozen string is edited", "TinyString16", "", /(?<=private \$checkWritable\(\): void \{)[^}]*/, ""],
  ["a frozen range set is edited", "RangeSetU32x2", "", /(?<=private \$checkWritable\(\): void \{)[^}]*/, ""],
  ["an edited record escapes removal", "SmallVecEdgex4", "", " || edited[i]", ""],
  ["a view forgets that it spilled", "NodeSlots", "NodeSlots-children", "? length : ~length", "? length : length"],
];

const { classes: specs } = loadConfig(
  fs.readFileSync(path.join(ROOT, "config.json"), "utf8"),
  ROOT,
  "config",
);

async function check(name, files) {
  const spec = specs.find((one) => one.name === name);
  const classes = await load(path.join(scratch(files), "index.ts"));
  checkContainer(classes[name], testShape(spec), { seed: 1, runs: 1500 });
}

test.each(FAULTS)("the suite catches that %s", async (_, name, module, before, after) => {
  const file = path.normalize(`${module || name}.ts`);
  const planted = generated[file].replace(before, after);
  expect(planted).not.toBe(generated[file]);
  await expect(check(name, { ...generated, [file]: planted })).rejects.toThrow(
    /differs from its reference/,
  );
});

test("a failure gives the seed and the shortest sequence", async () => {
  const planted = generated["ArrayVecU32x4.ts"].replace(
    "if (len === 0) return this.$absent",
    "if (len === 0) return 0",
  );
  await expect(
    check("ArrayVecU32x4", { ...generated, "ArrayVecU32x4.ts": planted }),
  ).rejects.toThrow(
    /\(seed 1\)\. Shortest sequence:\n {2}it\.pop\(\)\noutcome:\n {2}expected returns undefined\n {2}but got {2}returns 0$/,
  );
});

test("a wrong shape is an error of its own, and an imported element is accepted", async () => {
  const { Listeners } = await load(path.join(scratch(generated), "index.ts"));
  const shape = { kind: "SmallVec", element: { type: "Listener", from: "./a.ts" }, capacity: 1 };
  expect(() => checkContainer(Listeners, shape, { runs: 20 })).not.toThrow();
  for (const wrong of [
    "SmallVec1",
    { ...shape, capacity: undefined },
    { ...shape, element: "u7" },
    { ...shape, kind: "vec" },
  ]) {
    expect(() => checkContainer(Listeners, wrong)).toThrow(/^checkContainer: /);
  }
});
