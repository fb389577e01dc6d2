// Sets and maps behind Vue's proxies, which also wrap what they spill to.
import path from "node:path";
import { describe, expect, test } from "vitest";
import { nextTick, reactive, watch, watchEffect } from "vue";
import { load, renderInto, scratch } from "../helpers/project.js";

const owner = { kind: "Embedded", name: "Owner", members: { tags: "SmallSet2" } };
const config = { toStringTag: false, containers: ["SmallSet2", "SmallMap2", owner] };
const made = await load(path.join(renderInto(scratch(), config).outDir, "index.ts"));

const SETS = {
  "a set": (items) => reactive(new made.SmallSet2(items)),
  "a member": (items) => reactive(Object.assign(new made.Owner(), { tags: items })).tags,
};
const map = (items) => reactive(new made.SmallMap2(items.entries()));

describe.each([[[1]], [[1, 2, 3]]])("holding %j", (items) => {
  test.each(Object.entries({ ...SETS, "a map": map }))(
    "reading %s is no change",
    async (_, make) => {
      const container = make(items);
      let runs = 0;
      for (const read of [() => [...container], () => container.forEach(() => {})]) {
        watchEffect(() => runs++ < 10 && read());
      }
      watch(reactive({ container }), () => runs++, { flush: "sync" });
      container.values().next();
      await nextTick();
      expect(runs).toBe(2);
    },
  );

  test.each(Object.entries(SETS))("%s takes part in set algebra", (_, make) => {
    const [one, other] = [make(items), make([1, 2, 3, 4])];
    expect([...one.union(new Set([9]))]).toEqual([...items, 9]);
    expect([one.isSubsetOf(other), new made.SmallSet2([1, 2, 3]).isSubsetOf(other)]).toEqual([
      true,
      true,
    ]);
  });
});
