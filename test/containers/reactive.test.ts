// Sets and maps behind Vue's proxies, which also wrap what they spill to.
import path from "node:path";
import { describe, expect, test } from "vitest";
import { nextTick, reactive, shallowReactive, watch, watchEffect } from "vue";
import { classesOf, load, renderInto, scratch } from "../helpers/project.js";

const owner = { kind: "Embedded", name: "Owner", members: { tags: "SmallSet2" } };
const config = { toStringTag: false, containers: ["SmallSet2", "SmallMap2", owner] };
const made = await load(path.join(renderInto(scratch(), config).outDir, "index.ts"));
const tagged = await classesOf({ ...owner, members: { ...owner.members, notes: "SmallMap2" } });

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

describe.each([[[1]], [[1, 2, 3]]])("members with their tags, holding %j", (items) => {
  test.each([reactive, shallowReactive])(
    "run an effect once for each change (%#)",
    async (wrap) => {
      const state = wrap(
        Object.assign(new tagged.Owner(), { tags: items, notes: items.entries() }),
      );
      const reads = [
        () => [...state.tags],
        () => state.tags.values().next(),
        () => state.tags.isSubsetOf(new Set([1, 2, 3, 4])),
        () => [...state.notes],
        () => state.notes.forEach(() => {}),
      ];
      const runs = reads.map(() => 0);
      reads.forEach((read, i) => watchEffect(() => runs[i]++ < 10 && read()));
      await nextTick();
      expect(runs).toEqual([1, 1, 1, 1, 1]);
      state.tags = [7, 8];
      await nextTick();
      expect(runs).toEqual([2, 2, 2, 1, 1]);
    },
  );
});
