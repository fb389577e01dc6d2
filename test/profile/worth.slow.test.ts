// A site is advised only where the heap really falls, and at a fair price in time.
import { expect, test } from "vitest";
import { timeObjection } from "../../generator/tune/profile/report/time.js";
import { scratch } from "../helpers/project.js";
import { NODE, profiled } from "./cli.js";

/** Keeps 100,000 of what `made` makes, each filled by `use`, and drops `churn` for each. */
function reportOf(made, use, churn = 0) {
  const cwd = scratch({
    "app.mjs": `class Item { it = ${made}; }
      const [items, recent] = [[], []];
      for (let i = 0; i < 100000; i++) {
        const item = new Item(), { it } = item;
        ${use};
        items.push(item);
      }
      for (let i = 0; i < ${churn} * 100000; i++) recent[i & 7] = new Item();
      globalThis.kept = items;`,
  });
  const { report, text } = profiled(cwd, [NODE, "app.mjs"]);
  return { site: report.sites.find(({ field }) => field === "it"), report, text };
}

test.each([
  ["keys of their own", "Object.create(null)", "it['secret' + i] = i"],
  ["keys of their own, in a literal", "{}", "it['secret' + i] = i"],
  ["a key deleted", "Object.create(null)", "it.a = it.b = 1; delete it.a"],
  ["four keys, in a literal", "{}", "it.a = it.b = it.c = it.d = 1"],
])("objects with %s are kept", (_, ...code) => {
  const { site, report } = reportOf(...code);
  expect(site).toMatchObject({ type: "Object", advice: "keep" });
  expect(JSON.stringify(report)).not.toContain("secret");
});

test("objects that mostly die young are kept, and the report says why", () => {
  const { site, text } = reportOf("Object.create(null)", "", 20);
  expect(site.advice).toBe("keep");
  expect(text).toMatch(/leaves it alone, as 9\d% of its objects die young/);
});

test.each([
  ["ends with no garbage left", "gc();"],
  ["is killed", "process.kill(process.pid, 'SIGKILL');"],
  ["has dropped those that lasted", "gc();", "items.length = 0; gc(); console.log();"],
])("what dies young counts in a program that %s", (_, end, between = "") => {
  const cwd = scratch({
    "app.mjs": `class Item { it = Object.create(null); }
      const items = (globalThis.items = Array.from({ length: 100000 }, () => new Item()));
      console.log();
      ${between}
      for (let i = 0; i < 5e6; i++) globalThis.last = new Item();
      ${end}`,
  });
  const { text } = profiled(cwd, [NODE, "--expose-gc", "app.mjs"]);
  expect(text).toMatch(/leaves it alone, as 9\d% of its objects die young/);
});

test("past the keys that V8 shares classes for, each object pays for its own", () => {
  const [few, many] = [90, 9000].map((keys) => {
    const { site } = reportOf("Object.create(null)", `it["k" + (i % ${keys})] = i`);
    return site.bytes - site.options[0].bytes;
  });
  // The heap falls by 15 MB with the few, and by 5 MB with the many.
  expect(few).toBeGreaterThan(13e6);
  expect(many).toBeLessThan(5e6);
});

test("a site is kept if it would add a larger share of time than it saves of the heap", () => {
  const lists = { type: "Array", lengths: [[0, 1000]], made: 10e6, lasted: 1000 };
  const entry = { kind: "LeanArray", element: "any", capacity: 1 };
  const objectionIn = (ms) =>
    timeObjection([lists], entry, 2e6, {
      heapBytes: 100e6,
      thread: { stages: [{ census: { ms } }] },
    });
  expect(objectionIn(1000)).toBe("it would add about 5% to the run's time, to save 2% of the heap");
  expect(objectionIn(3000)).toBeUndefined();
});
