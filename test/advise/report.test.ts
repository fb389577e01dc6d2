import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { buildReport } from "../../generator/advise/report/build.js";
import { formatReport } from "../../generator/advise/report/text.js";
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
  return buildReport(census, new Map(weights.map((group) => [group.id, group])));
}

/** The text of the config that a report ends with. */
function printedConfig(report) {
  const text = formatReport(report);
  return text.slice(text.lastIndexOf("\n{\n"));
}

describe("advice", () => {
  test("the capacity is the one that costs least", () => {
    const { sites, config } = reportFor([site({ 1: 75_000, 2: 25_000 }, { type: "Set" })]);
    expect(sites[0].options.map(({ use, bytes }) => [use, bytes])).toEqual([
      ["embedded", 1_600_000],
      ["class", 4_800_000],
      ["plain", 5_800_000],
    ]);
    const members = { list: { kind: "SmallSet", element: "any", capacity: 2 } };
    expect(config.containers).toEqual([{ kind: "Embedded", name: "NodeSlots", members }]);
  });

  test("a rare long list does not raise the capacity", () => {
    const { sites } = reportFor([site({ 1: 99_000, 12: 1000 })]);
    expect(optionOf(sites[0], "class").entry.capacity).toBe(1);
  });

  test("a class is advised where it wins and nothing can be embedded", () => {
    const report = reportFor([site({ 12: 100_000 }, { field: "rows[]", held: ["u8"] })]);
    expect(report.config.containers).toEqual([{ kind: "SmallVec", element: "u8", capacity: 12 }]);
    expect(JSON.parse(printedConfig(report))).toEqual(report.config);
  });

  test.each([
    ["empty lists", site({ 0: 100_000 }), "plain", "Plain JavaScript does as well"],
    ["long lists", site({ 50: 20_000 }), "plain", "Plain JavaScript does as well"],
    ["fractions", site({ 6: 50_000 }, { held: ["f64"] }), "plain", "Plain JavaScript does as well"],
    ["few lists", site({ 1: 400 }), "keep", "Little is at stake"],
    ["large sets", site({ 64: 2000 }, { type: "Set" }), "keep", "Little is to be gained"],
  ])("%s stay out of the config", (_, counted, advice, words) => {
    const report = reportFor([counted]);
    expect([report.sites[0].advice, report.config.containers]).toEqual([advice, []]);
    expect(formatReport(report)).toContain(words);
    expect(formatReport(report)).toMatch(/Nothing here is worth generating\.\n$/);
  });

  test("the text has the histogram, every option and the unattributed share", () => {
    const text = formatReport(reportFor([site({ 1: 75_000, 6: 25_000 }, { type: "Set" })]));
    expect(text).toMatch(
      /1\. Node\.list: 100,000 Sets\n +length 1 +75% #{18}\n +length 6 +25% #{6}\n/,
    );
    expect(text).toMatch(
      /today +17\.2 MB\n.*JavaScript +6\.6 MB.*\n +class .*\n +embedded +4\.8 MB/,
    );
    expect(text).toMatch(/could\snot\sattribute\sthe\sother\s71%/);
  });
});

describe("a heap too large for a snapshot", () => {
  const million = site({ 1: 1e6 });

  test("gives a range from exact to pushed, and says why", () => {
    const report = reportFor([million], { heapBytes: 230e6, objectBytes: 32e6 });
    expect(report.sites[0]).toMatchObject({ bytes: 184e6, bytesRange: [56e6, 184e6] });
    expect(formatReport(report)).toContain("56.0 MB to 184.0 MB");
    expect(report.notes).toEqual([expect.stringContaining("takes too long on a heap larger than")]);
  });

  test("claims no more spare capacity than the heap has room for", () => {
    const { sites } = reportFor([million], { heapBytes: 100e6, objectBytes: 32e6 });
    expect(sites[0].bytesRange).toEqual([56e6, 68e6]);
  });

  test("takes the likely figure from an earlier snapshot", () => {
    const weights = [{ id: "Node list 1", count: 1000, exactBytes: 56_000, bytes: 56_000 }];
    const { sites } = reportFor([million], { heapBytes: 300e6, weights });
    expect(sites[0]).toMatchObject({ bytes: 56e6, bytesRange: [56e6, 184e6] });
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
      expect(JSON.parse(printedConfig(report))).toEqual(report.config);
      expect(loadConfig(printedConfig(report), ROOT, "config").classes).not.toEqual([]);
      expect(formatReport(report).replaceAll("\n", "")).not.toMatch(/\p{C}/u);
    }),
    { seed: 13, numRuns: 100 },
  );
});
