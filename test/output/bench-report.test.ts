import { expect, test } from "vitest";
import { publish } from "../../bench/report/publish.js";
import { readTree, scratch } from "../helpers/project.js";

function method(operation, ratio, target) {
  const place = { family: "vectors", case: "short", operation, meanTarget: 1.5 };
  return {
    group: "methods",
    name: operation,
    unit: "ns",
    target,
    method: place,
    ours: 1,
    rivals: { Array: ratio },
  };
}

const heap = { group: "parse5", name: "heap", unit: "MB", ours: 80, rivals: { default: 120 } };
const bytes = {
  group: "memory",
  name: "four",
  headline: "Four",
  unit: "bytes",
  atMost: 64,
  ours: 72,
  rivals: { Array: 184 },
};
const lib = { group: "programs", program: { title: "Lib", changes: 3, predicted: 9.5 } };
const runs = {
  "Node 20.1.0": [
    heap,
    bytes,
    { ...lib, name: "Lib: heap", unit: "MB", ours: 40, rivals: { before: 50 } },
    { ...lib, name: "Lib: time", unit: "ms", ours: 103, rivals: { before: 100 } },
    method("find", 8, 0.6),
    method("at", 0.5, 0.6),
    method("spread", 0.25),
  ],
  "Bun 1.0.0": [method("find", 0.5, 0.6)],
};

test("the pages get means, lowest operations and missed targets, and keep their own text", async () => {
  const root = scratch({
    "README.md":
      "Before\n\n<!-- bench headline -->\nstale\n<!-- end -->\n<!-- bench newestPrograms -->\n<!-- end -->\n\nAfter\n",
    "docs/performance.md": "<!-- bench summary -->\n<!-- end -->\n",
  });
  await publish(runs, root);
  const read = (name) => readTree(root)[name].replace(/ +/g, " ");

  expect(read("README.md")).toMatch(/^Before[^]*Four \| 72 \| 184 \(Array\)[^]*After\n$/);
  expect(read("README.md")).toContain(
    "| Lib, Node 20 | 3 | 50.0 → 40.0 MB | 10.0 MB, **20%** | 9.5 MB | 100 → 103 ms, +3% |",
  );
  expect(read("README.md")).not.toContain("stale");
  // Spread has no target, so it counts in the mean but is not the lowest.
  expect(read("docs/performance.md")).toContain(
    "| short | 1.5; 0.6 | **1.0**; **0.50** at | 0.50; 0.50 find |",
  );
  const page = read("docs/benchmarks.md");
  expect(page).toContain("| find | 8.0 | 0.50 |\n| at | **0.50** | |");
  expect(page).toContain("| four | Array | ≤ 64 **missed** | 72 / 184 |");
  expect(page).toContain("heap | 80 MB | 120 MB");
  expect(page).not.toContain("<!-- bench");
});
