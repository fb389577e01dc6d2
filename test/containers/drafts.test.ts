// Embedded sets and maps in immer's drafts.
import path from "node:path";
import { enableMapSet, immerable, produce } from "immer";
import { describe, expect, test } from "vitest";
import { load, renderInto, scratch } from "../helpers/project.js";

enableMapSet();
const members = { tags: "SmallSet3", meta: "SmallMap3" };

describe.each([true, false])("with toStringTag %s", async (toStringTag) => {
  const config = { toStringTag, containers: [{ kind: "Embedded", name: "Owner", members }] };
  const { Owner } = await load(path.join(renderInto(scratch(), config).outDir, "index.ts"));
  class State extends Owner {
    [immerable] = true;
  }
  const stateOf = (keys) =>
    Object.assign(new State(), { tags: keys, meta: keys.map((key) => [key, key]) });

  test.each([[[]], [[1, 2, 3]], [[1, 2, 3, 4]]])("reading %j makes no copy", (keys) => {
    const base = stateOf(keys);
    const next = produce(base, (draft) => {
      expect([[...draft.tags], [...draft.meta.keys()]]).toEqual([keys, keys]);
      draft.meta.forEach(() => draft.tags.values().next());
    });
    expect(next).toBe(base);
  });

  test("a change in a loop is seen, and the loop keeps its place", () => {
    const base = stateOf([1, 2, 3]);
    const visited = [];
    const next = produce(base, (draft) => {
      for (const [key] of draft.meta) {
        visited.push(key);
        if (key < 3) draft.meta.delete(key);
      }
    });
    expect([visited, [...next.meta.keys()], base.meta.size]).toEqual([[1, 2, 3], [3], 3]);
  });
});
