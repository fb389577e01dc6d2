import { expect, test } from "vitest";
import { groupId } from "../../generator/tune/advise/census/snapshot.js";
import { growthSince } from "../../generator/tune/advise/probe/recorder.js";

const heapBytes = 8e6;

test.each([
  ["all were empty", 1000, 1000],
  ["half were empty", 500, 2],
  ["none was empty", 0, 1],
])("a snapshot is outgrown as its lists fill: %s", (_, empty, growth) => {
  const groups = [
    { id: groupId("site", 0), count: empty },
    { id: groupId("site", 1), count: 1000 - empty },
  ];
  const snapshot = { heapBytes, groups, counts: { site: 1000 } };
  const census = { heapBytes, sites: [{ id: "site", type: "Array", lengths: [[1, 1000]] }] };
  expect(growthSince(snapshot, census)).toBe(growth);
});
