import { expect, test, vi } from "vitest";
import { Watcher } from "../../generator/tune/advise/probe/watcher.js";

const heap = vi.hoisted(() => ({ bytes: 0 }));
vi.mock("../../generator/tune/probe/engine.js", () => ({
  liveBytes: () => heap.bytes,
  usedBytes: () => heap.bytes,
}));

/** The sizes at which a census is taken, for looks at a heap of the given sizes. */
function censusesFor(...looks) {
  const taken = [];
  const recorder = {
    ...{ countedBytes: 0, unweighedGrowth: 1, sawHeap() {}, sawRest() {} },
    record: (bytes) => taken.push((recorder.countedBytes = bytes)),
  };
  const watcher = new Watcher(recorder);
  for (const [moment, bytes] of looks) {
    heap.bytes = bytes;
    watcher.look(moment);
  }
  return taken;
}

test.each([
  ["tick", [6e6, 6.04e6]],
  ["output", [6e6]],
])("after a census at a %s, a heap that ends a little larger gives %j", (moment, sizes) => {
  expect(censusesFor([moment, 6e6], ["exit", 6.04e6])).toEqual(sizes);
});

test.each([
  [14.7e6, [15e6, 14.7e6]],
  [10e6, [15e6]],
])("after a census in mid-growth, a heap that ends at %i gives %j", (bytes, sizes) => {
  expect(censusesFor(["tick", 15e6], ["exit", bytes])).toEqual(sizes);
});
