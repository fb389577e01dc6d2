import path from "node:path";
import { describe, expect, test } from "vitest";
import { loadConfig } from "../../generator/config/load.js";
import { checkContainer } from "../../generator/differential/index.js";
import { publicMembers } from "../../generator/draft/container-draft.js";
import { testShape } from "../../generator/render/test-shape.js";
import { EVERY_KIND, errorsIn, STRICTEST } from "../helpers/compiler.js";
import { load, renderInto, ROOT, scratch } from "../helpers/project.js";

const pair = { record: "Pair", fields: { to: "u32", weight: "f32" } };
const ENTRIES = [
  ...EVERY_KIND.filter(({ kind }) => !/^(TinyVec|StaticString|Lean)/.test(kind)),
  { kind: "ArrayVec", element: "u8", capacity: 7 },
  { kind: "SmallVec", element: pair, capacity: 2 },
  { kind: "SmallVecColumn", element: pair, capacity: 2 },
];

/** An entry for each public member. Those that an entry of the same kind has had are left out. */
function alone(entries) {
  const seen = new Set();
  return entries.flatMap((entry, index) => {
    const [spec] = loadConfig(JSON.stringify({ containers: [entry] }), ROOT, "config").classes;
    return [...new Set(publicMembers(spec)), "inspect"]
      .filter((member) => !seen.has(entry.kind + member) && seen.add(entry.kind + member))
      .map((member) => ({ ...entry, name: `${entry.kind}${index}_${member}`, methods: [member] }));
  });
}

describe("each public member of each kind, listed alone", () => {
  const root = scratch({ "package.json": { type: "module" } });
  const { outDir, classes } = renderInto(root, { containers: alone(ENTRIES) });

  test("compiles with the strictest flags", () => {
    expect(classes.length).toBeGreaterThan(500);
    expect(errorsIn(root, STRICTEST)).toBe("");
  });

  test("agrees with its reference", async () => {
    const made = await load(path.join(outDir, "index.ts"));
    const failures = classes.flatMap((spec) => {
      try {
        checkContainer(made[spec.name], testShape(spec), { runs: 10 });
        return [];
      } catch (error) {
        return [error.message];
      }
    });
    expect(failures).toEqual([]);
  });
});
