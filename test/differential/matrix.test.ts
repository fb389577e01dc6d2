import path from "node:path";
import { describe, test } from "vitest";
import { checkContainer } from "../../generator/differential/index.js";
import { testShape } from "../../generator/render/test-shape.js";
import { load } from "../helpers/project.js";
import { renderMatrix, runsFor } from "./matrix.js";

const project = renderMatrix();
const classes = await load(path.join(project.outDir, "index.ts"));

describe("every class agrees with its reference", () => {
  for (const [index, spec] of project.classes.entries()) {
    const shape = testShape(spec);
    test(`${spec.name}, ${JSON.stringify({ ...shape, kind: undefined, storage: spec.storage })}`, () => {
      // A seed for each class, so that the matrix as a whole tries many more sequences.
      const seed = Number(process.env.SMALLGEN_SEED ?? 1) + index;
      checkContainer(classes[spec.name], shape, { seed, runs: runsFor(spec) });
    });
  }
});
