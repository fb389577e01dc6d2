// What is made of counts that fall at awkward moments. A real run meets each only now and then.
import { expect, test } from "vitest";
import { momentsOf } from "../../generator/tune/profile/report/moments.js";
import { countOf } from "../../generator/tune/profile/report/population.js";

/** The most that a site is taken to have had. Each census has what is alive, what is new of that, and what was made. */
function peakOf(...censuses) {
  const stages = [[0, 0, 0], ...censuses].map(([live, fresh, made], index, all) => {
    const kept = Math.max(0, (live - all[index - 1]?.[0]) / made);
    const site = { id: 1, type: "Array", lengths: [[1, live]], shrunk: [], fresh, kept };
    const sites = live > 0 ? [site] : [];
    const census = { heapBytes: 3e6 + 200 * live, usedBytes: 100e6, made: { 1: made }, sites };
    return { census, grown: [] };
  });
  const places = new Map([[1, { place: [1, 1, "[]"] }]]);
  return Math.max(...momentsOf({ stages, places }).flatMap(({ sites }) => sites.map(countOf)));
}

const CLIMB = [30_000, 30_000, 30_000];

test("a window that has just become full is not taken to have gone on growing", () => {
  expect(peakOf(CLIMB, [49_900, 31_000, 31_000], [49_600, 49_600, 83_000])).toBe(49_900);
});

test.each([
  [[20_000, 20_000, 60_000]],
  [
    [59_000, 59_000, 99_000],
    [20_000, 20_000, 61_000],
  ],
])("what was built and dropped between two counts is added to the first (%#)", (...later) => {
  expect(peakOf(CLIMB, [60_000, 30_000, 30_000], ...later)).toBeCloseTo(100_000);
});
