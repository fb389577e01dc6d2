// A million owners and ten million, with each side in a process of its own.
import fs from "node:fs";
import { createRequire } from "node:module";
import type { Engine } from "../engines.js";
import { REFERENCE, type Result } from "../row.js";
import { SIDES } from "./sides.js";
import { type Figures, MEASURES } from "./trial.js";

const MILLION = 1_000_000;

/** The number of children of each node in the syntax tree of TypeScript's own compiler, in preorder. */
async function compilerTree(): Promise<string> {
  const { default: ts } = await import("typescript");
  const text = fs.readFileSync(createRequire(import.meta.url).resolve("typescript"), "utf8");
  const degrees: number[] = [];
  const pending: import("typescript").Node[] = [
    ts.createSourceFile("compiler.js", text, ts.ScriptTarget.Latest),
  ];
  for (let node; (node = pending.pop());) {
    const children: typeof pending = [];
    node.forEachChild((child) => void children.push(child));
    degrees.push(children.length);
    for (const child of children.reverse()) pending.push(child);
  }
  return JSON.stringify(degrees);
}

let tree: Promise<string> | undefined;

const GRAPHS: Record<string, () => Promise<string[]>> = {
  "a syntax tree": async () => [await (tree ??= compilerTree())],
  "a random graph": async () => [],
};

/** Each side's best of `rounds`, taken in turn, since a slow spell only ever adds time. */
async function bestOf(
  rounds: number,
  sides: string[],
  run: (side: string) => Promise<Figures>,
): Promise<Figures[]> {
  const runs: Figures[][] = sides.map(() => []);
  for (let round = 0; round < rounds; round++) {
    for (const [index, side] of sides.entries()) runs[index]!.push(await run(side));
  }
  if (new Set(runs.flat().map(({ checksum }) => checksum)).size > 1)
    throw new Error("the sides' results differ");
  return runs.map((all) => {
    const least = MEASURES.map((measure) => [measure, Math.min(...all.map((one) => one[measure]))]);
    return { ...all[0]!, ...Object.fromEntries(least) };
  });
}

/** The figures of the sides whose `scale: nodes, graph: side` is wanted. */
export async function measureScale(
  name: string,
  engine: Engine,
  bundle: string,
  isWanted: (row: string) => boolean,
): Promise<Result[]> {
  const plans =
    name === REFERENCE
      ? [
          [MILLION, 4],
          [10 * MILLION, 1],
        ]
      : [[MILLION, 2]];
  const results: Result[] = [];
  for (const [nodes, rounds] of plans as [number, number][]) {
    for (const [graph, load] of Object.entries(GRAPHS)) {
      const title = `${nodes / MILLION} million, ${graph}`;
      const sides = Object.keys(SIDES).filter((side) => isWanted(`scale: ${title}: ${side}`));
      const texts = sides.length > 0 ? await load() : [];
      const best = await bestOf(rounds, sides, (side) =>
        engine.run({ bundle, entry: "runSide", texts, args: [side, nodes] }),
      );
      for (const [index, side] of sides.entries()) {
        for (const measure of MEASURES) {
          results.push({
            group: "scale",
            name: `${title}: ${side}: ${measure}`,
            unit: measure === "heap" ? "MB" : "ms",
            ours: best[index]![measure],
            rivals: { [sides[0]!]: best[0]![measure] },
            scale: { graph, nodes, side, measure },
          });
        }
      }
    }
  }
  return results;
}
