import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { groupId } from "../../generator/tune/advise/census/snapshot.js";
import { buildReport } from "../../generator/tune/advise/report/build.js";
import { formatReport } from "../../generator/tune/advise/report/text.js";
import { loadConfig } from "../../generator/config/load.js";
import { ROOT } from "../helpers/project.js";
import { optionOf } from "./programs.js";

function site(lengths, { name = "Node", field = "list", type = "Array", held = ["any"] } = {}) {
  const pairs = Object.entries(lengths).map(([length, count]) => [Number(length), count]);
  const instances = pairs.reduce((sum, [, count]) => sum + count, 0);
  const owner = { id: name, name, form: "class", instances };
  return { id: `${name} ${field}`, owner, field, type, held, lengths: pairs, shared: 0 };
}

function reportFor(sites, { heapBytes = 60e6, objectBytes = 0, weights = [] } = {}) {
  const census = { heapBytes, objectBytes, sites, minor: [], ownerless: [] };
  const parts = { closures: 0, strings: 0, code: 0 };
  const byId = new Map(weights.map((group) => [group.id, group]));
  return buildReport(census, { heapBytes: 1e6, weights: byId, parts });
}

/** What a snapshot finds for a site whose lists have no room to spare. */
function exact({ id, lengths }) {
  return lengths.map(([length, count]) => ({
    id: groupId(id, length),
    count,
    exactBytes: 1,
    bytes: 1,
  }));
}

/** What a snapshot found for `count` arrays of one length in `Node.list`. */
function weighed(length, count, each) {
  return {
    id: `Node list ${length}`,
    count,
    exactBytes: count * (48 + 8 * length),
    bytes: count * each,
  };
}

describe("advice", () => {
  test("the capacity is the one that costs least", () => {
    const { sites, config } = reportFor([site({ 1: 75_000, 2: 25_000 }, { type: "Set" })]);
    expect(sites[0].options.map(({ use, bytes }) => [use, bytes])).toEqual([
      ["embedded", 1_600_000],
      ["class", 4_800_000],
      ["plain", 5_800_000],
      ["lean", 4_800_000],
    ]);
    const members = { list: { kind: "SmallSet", element: "any", capacity: 2 } };
    expect(sites[0].options[0].entry).toEqual({
      kind: "Embedded",
      name: "NodeSlots",
      assignable: false,
      members,
    });
    expect([sites[0].advice, config.containers]).toEqual([
      "lean",
      [{ kind: "LeanSet", capacity: 2 }],
    ]);
  });

  test("a rare long list does not raise the capacity", () => {
    const { sites } = reportFor([site({ 1: 99_000, 12: 1000 })]);
    expect(["class", "lean"].map((use) => optionOf(sites[0], use).entry.capacity)).toEqual([1, 1]);
  });

  test("maps that stay empty get capacity 0", () => {
    const counted = site({ 0: 99_000, 3: 1000 }, { type: "Map", held: ["any", "any"] });
    expect(reportFor([counted]).config.containers).toEqual([{ kind: "LeanMap", capacity: 0 }]);
  });

  test("pushed fractions stay unboxed", () => {
    const report = reportFor([site({ 2: 1e5 }, { held: ["f64"] })], {
      weights: [weighed(2, 1e5, 184)],
    });
    expect(report.config.containers).toEqual([{ kind: "LeanArray", element: "f64", capacity: 2 }]);
  });

  test("a class is advised where it wins, and no lean kind helps and nothing can be embedded", () => {
    const report = reportFor([site({ 12: 100_000 }, { field: "rows[]", held: ["u8"] })]);
    expect(report.config.containers).toEqual([{ kind: "SmallVec", element: "u8", capacity: 12 }]);
    expect(formatReport(report)).toMatch(/Only a rewrite by hand[^]*SmallVecU8x12 saves 7\.2 MB/);
  });

  test.each([
    [
      "empty arrays",
      site({ 0: 100_000 }),
      "plain",
      "Plain JavaScript saves 3.2 MB: no Array until",
    ],
    ["long lists", site({ 50: 20_000 }), "keep", "Little is to be gained in 1 site"],
    ["few lists", site({ 1: 400 }, { type: "Set" }), "keep", "Little is to be gained"],
    ["large sets", site({ 64: 2000 }, { type: "Set" }), "keep", "Little is to be gained"],
    [
      "what a lean set has spilled",
      site({ 3: 1e5 }, { type: "Set", field: "Symbol(state)" }),
      "keep",
      "Little",
    ],
  ])("%s stay out of the config", (_, counted, advice, words) => {
    const report = reportFor([counted], { weights: exact(counted) });
    expect([report.sites[0].advice, report.config.containers]).toEqual([advice, []]);
    expect(formatReport(report)).toContain(words);
    expect(formatReport(report)).toMatch(/Nothing here is worth generating\.\n$/);
  });
});

describe("the text", () => {
  const sets = (field) => site({ 1: 75_000, 6: 25_000 }, { type: "Set", field });

  test("opens with what apply would save, and ends with the command", () => {
    const text = formatReport(reportFor([sets("list")]), "out/it's $here.json");
    expect(text).toMatch(
      /^smallgen advise: apply would save 9\.2 MB, 15% of a live heap of 60\.0 MB/,
    );
    expect(text).toContain(
      "1. Node.list: 100,000 Sets, 17.2 MB\n   75% hold 1, 25% hold 6\n" +
        "   LeanSet6 saves 9.2 MB. Embedding by hand would save another 3.2 MB.\n",
    );
    expect(text).toMatch(/could\snot\sattribute\s71%/);
    expect(text.endsWith("  npx smallgen apply 'out/it'\\''s $here.json'\n")).toBe(true);
    expect(formatReport(reportFor([sets("list")]))).toContain("--json report.json");
  });

  test.each([
    ["Ee", "H", false, true],
    ["t", "children", true, true],
    ["A", "kids", false, false],
    ["Point", "xs", true, false],
  ])("%s.%s, in terse source: %s, looks minified: %s", (name, field, isTerse, isMinified) => {
    const counted = site({ 1: 1e5 }, { type: "Set", name, field });
    const report = reportFor([{ ...counted, owner: { ...counted.owner, isTerse } }]);
    expect(/looks\sminified/.test(formatReport(report))).toBe(isMinified);
  });

  test("fits on two screens, however many sites there are", () => {
    const fields = Array.from({ length: 100 }, (_, index) => `field${index}`);
    const sites = [...fields.map(sets), ...fields.map((field) => site({ 1: 1e6 }, { field }))];
    const lines = formatReport(reportFor(sites, { heapBytes: 3e9 })).split("\n");
    expect(lines.length).toBeLessThanOrEqual(50);
    expect(lines.filter((line) => line.length > 100)).toEqual([]);
    expect(lines).toContainEqual(expect.stringContaining("And 93 more sites"));
  });
});

describe("a heap too large for a snapshot", () => {
  const million = site({ 1: 1e6 });

  test("gives a range from exact to pushed, says why, and claims nothing by a guess", () => {
    const report = reportFor([million], { heapBytes: 230e6, objectBytes: 32e6 });
    expect(report.sites[0]).toMatchObject({ bytes: 56e6, bytesRange: [56e6, 184e6] });
    expect([report.sites[0].advice, report.config.containers]).toEqual(["keep", []]);
    const text = formatReport(report).replaceAll("\n", " ");
    expect(text).toMatch(/no verdict.*Node\.list \(56\.0 MB to 184\.0 MB\)/);
    expect(text).not.toMatch(/would save|worth generating/);
    expect(report.notes).toEqual([expect.stringContaining("takes too long on a heap larger than")]);
  });

  test("claims no more spare capacity than the heap has room for", () => {
    const { sites } = reportFor([million], { heapBytes: 100e6, objectBytes: 32e6 });
    expect(sites[0].bytesRange).toEqual([56e6, 68e6]);
  });

  test.each([
    [56, "keep"],
    [184, "lean"],
  ])("goes by an earlier snapshot in which each took %i bytes", (each, advice) => {
    const { sites } = reportFor([million], { heapBytes: 300e6, weights: [weighed(1, 1000, each)] });
    expect(sites[0]).toMatchObject({ bytes: each * 1e6, bytesRange: [56e6, 184e6], advice });
  });
});

test("any names give a valid config, and text with no control characters", () => {
  const awkward = fc.constantFrom(
    ...["__proto__", "constructor", "toJSON", "toString", "list", "List", "#list", "a$b", "0", ""],
    ...[
      "class",
      "default",
      "type",
      "Array",
      "index",
      "größe",
      '"}]',
      "\x1b[2J",
      "a\n{\n",
      "\u202e",
    ],
    "x".repeat(300),
  );
  const text = fc.oneof(awkward, awkward, fc.string({ unit: "binary" }));
  const places = fc.uniqueArray(fc.record({ name: text, field: text }), {
    minLength: 1,
    selector: JSON.stringify,
  });
  fc.assert(
    fc.property(places, (places) => {
      const twins = places.map(({ field }) => ({ name: "Twin", field }));
      const report = reportFor([...places, ...twins].map((place) => site({ 1: 50_000 }, place)));
      const members = report.config.containers.flatMap((entry) => Object.keys(entry.members));
      expect(members).toHaveLength(2 * places.length);
      expect(report.config.containers.filter((entry) => entry.assignable !== false)).toEqual([]);
      expect(loadConfig(JSON.stringify(report.config), ROOT, "config").classes).not.toEqual([]);
      expect(formatReport(report).replaceAll("\n", "")).not.toMatch(/\p{C}/u);
    }),
    { seed: 13, numRuns: 100 },
  );
});
