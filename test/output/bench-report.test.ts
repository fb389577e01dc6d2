import { expect, test } from "vitest";
import { publish, publishPrograms } from "../../bench/report/publish.js";
import { readTree, scratch } from "../helpers/project.js";

function method(operation, ratio) {
  const place = { family: "vectors", case: "short", operation };
  return {
    group: "methods",
    name: operation,
    unit: "ns",
    method: place,
    ours: 1,
    rivals: { Array: ratio },
  };
}

function side(name, ...costs) {
  return ["heap", "build", "walk", "collect"].map((measure, index) => ({
    group: "scale",
    name: name + measure,
    ours: costs[index],
    scale: { graph: "tree", nodes: 1e6, side: name, measure },
  }));
}

const timed = (name, ratio) => ({
  group: "vectors",
  name,
  unit: "ns",
  ours: 5,
  rivals: { Array: 5 * ratio },
});
const heap = { group: "parse5", name: "heap", unit: "MB", ours: 80, rivals: { default: 120 } };
const bytes = {
  group: "memory",
  name: "four",
  headline: "Four",
  unit: "bytes",
  ours: 72,
  rivals: { Array: 184 },
};
const lib = { group: "programs", program: { title: "Lib", changes: 3, predicted: 9.5 } };
const runs = {
  "Node 24.1.0": [
    heap,
    bytes,
    { ...lib, name: "Lib: heap", unit: "MB", ours: 40, rivals: { before: 50 } },
    { ...lib, name: "Lib: time", unit: "ms", ours: 103, rivals: { before: 100 } },
    { group: "profile", name: "Lib: time", unit: "s", ours: 3, rivals: { alone: 2 } },
    { group: "profile", name: "Lib: memory", unit: "MB", ours: 110, rivals: { alone: 100 } },
    ...[method("find", 8), method("at", 0.5), method("spread", 0.25)],
    ...[timed("alike", 2), timed("a loss elsewhere", 1)],
    ...[...side("arrays", 200, 900, 300, 80), ...side("ours", 100, 300, 200, 40)],
  ],
  "Bun 1.0.0": [
    method("find", 0.5),
    method("at", 0.55),
    timed("alike", 1.8),
    timed("a loss elsewhere", 0.85),
  ],
};

test("the pages give the first engine in full and the others where they differ, and keep their own text", async () => {
  const root = scratch({
    "README.md":
      "Before\n\n<!-- bench headline -->\nstale\n<!-- end -->\n<!-- bench programs -->\n<!-- end -->\n\nAfter\n",
    "docs/programs.md": "<!-- bench profileCost -->\n<!-- end -->\n",
    "docs/performance.md": "<!-- bench scale -->\n<!-- end -->\n",
  });
  await publishPrograms(runs, root);
  await publish(runs, root);
  const read = (name) => readTree(root)[name].replace(/ +/g, " ");

  expect(read("README.md")).toMatch(/^Before[^]*Four \| 72 \| 184 \(Array\)[^]*After\n$/);
  expect(read("README.md")).toContain(
    "| Lib | 3 | 50.0 → 40.0 MB | 10.0 MB, **20%** | 9.5 MB | 100 → 103 ms, +3% |",
  );
  expect(read("docs/programs.md")).toContain("| Lib | 2.0 → 3.0 s, 1.50× | 100 → 110 MB, 1.10× |");
  expect(read("README.md")).not.toContain("stale");
  expect(read("docs/performance.md")).toContain("| ours | 100 | 300 | 200 | 40 |");
  const page = read("docs/benchmarks.md");
  expect(page).toContain("| short | 1.0 | 0.52 | 0.25 spread |");
  expect(page).toContain("| find | 8.0 | Bun: 0.50 |\n| at | 0.50 | |");
  expect(page).toContain(
    "| alike | Array | 5.0 ns | 2.0 | |\n| a loss elsewhere | Array | 5.0 ns | 1.0 | Bun: 0.85 |",
  );
  expect(page).toContain("| ours | 2.0; 3.0; 1.5 | |");
  expect(page).toContain("heap | 80 MB | 120 MB");
  expect(page).not.toContain("<!-- bench");
});
