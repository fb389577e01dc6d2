// A site is advised only where the heap really falls, and at a fair price in time.
import { expect, test } from "vitest";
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
  ["more first keys than V8 shares classes for", "Object.create(null)", "it['k' + (i % 9000)] = i"],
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

test("so are lists that would take more time than they save", () => {
  const use = "if (i % 3 === 0) it.push(i); item.bulk = new Array(200).fill(0)";
  expect(reportOf("[]", use).site.advice).toBe("lean");
  const { site, text } = reportOf("[]", use, 500);
  expect(site.advice).toBe("keep");
  expect(text).toMatch(/would add about \d+% to the run's time, to save \d+% of the heap/);
});
