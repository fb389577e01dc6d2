import { BaseSequencer } from "vitest/node";

/** Files that take long, the longest first. Vitest would go by their sizes. */
const LONGEST = [
  "test/differential/matrix.test.ts",
  "test/output/matrix.slow.test.ts",
  "test/output/members.slow.test.ts",
  "test/install/managers.test.ts",
  "test/install/consumer.test.ts",
];

/** Starts the longest files first, so that no core is idle at the end. */
export class LongestFirst extends BaseSequencer {
  async sort(files) {
    const sorted = await super.sort(files);
    const first = LONGEST.flatMap((name) => sorted.filter((file) => file.moduleId.endsWith(name)));
    return [...new Set([...first, ...sorted])];
  }
}
