import fc from "fast-check";
import * as mir from "multi-integer-range";
import { expect, test } from "vitest";
import { classesOf } from "../helpers/project.js";

const made = await classesOf("RangeSetI32x2", "RangeSetI32x20", "RangeSetI8x0", "RangeSetU8x1");

const range = fc
  .tuple(fc.integer({ min: -300, max: 300 }), fc.nat(12))
  .map(([lo, width]) => [lo, lo + width]);
const ranges = fc.array(range, { maxLength: 40, size: "max" });
const pairs = (set) => set?.toJSON() ?? [];
const holds = (property) => fc.assert(property, { seed: 1, numRuns: 500 });

test.each(["RangeSetI32x2", "RangeSetI32x20"])(
  "edits of %s agree with multi-integer-range",
  (name) => {
    holds(
      fc.property(fc.array(fc.tuple(fc.nat(2), range), { maxLength: 60, size: "max" }), (edits) => {
        const set = new made[name]();
        let oracle = [];
        for (const [choice, bounds] of edits) {
          expect(set.hasRange(...bounds)).toBe(mir.has(oracle, [bounds]));
          const present = choice > 0 ? set.insertRange(...bounds) : set.removeRange(...bounds);
          expect(pairs(present)).toEqual(mir.intersect(oracle, [bounds]));
          oracle = (choice > 0 ? mir.append : mir.subtract)(oracle, [bounds]);
        }
        expect([pairs(set), set.size, [...set]]).toEqual([
          oracle,
          mir.length(oracle),
          mir.flatten(oracle),
        ]);
      }),
    );
  },
);

test.each([
  ["RangeSetI32x2", -2000, 2000],
  ["RangeSetI8x0", -128, 127],
  ["RangeSetU8x1", 0, 255],
])("edits of a large %s, which has a gap, agree with multi-integer-range", (name, min, max) => {
  const edit = fc.tuple(fc.boolean(), fc.integer({ min, max }), fc.nat(4));
  const evens = Array.from({ length: (max - min + 1) >> 1 }, (_, i) => min + 2 * i);
  const property = fc.property(fc.array(edit, { maxLength: 40, size: "max" }), (edits) => {
    const set = made[name].from(evens);
    let oracle = mir.normalize(evens);
    for (const [inserts, lo, width] of [[false, min, 0], [true, min, 0], ...edits]) {
      const bounds = [lo, Math.min(lo + width, max)];
      const present = inserts ? set.insertRange(...bounds) : set.removeRange(...bounds);
      expect(pairs(present)).toEqual(mir.intersect(oracle, [bounds]));
      oracle = (inserts ? mir.append : mir.subtract)(oracle, [bounds]);
    }
    const views = [
      set.toJSON(),
      set.clone(),
      [...set.ranges()],
      [...set.rangesReversed()].reverse(),
    ];
    set.shrinkToFit();
    for (const view of [...views, set]) expect(JSON.stringify(view)).toBe(JSON.stringify(oracle));
    expect([...set.gaps(min, max)].join()).toBe(mir.subtract([[min, max]], oracle).join());
  });
  fc.assert(property, { seed: 1, numRuns: 40 });
});

test("set algebra across capacities agrees with multi-integer-range", () => {
  holds(
    fc.property(ranges, fc.oneof(ranges, fc.array(range, { maxLength: 1 })), (left, right) => {
      const [a, b] = [made.RangeSetI32x2.fromRanges(left), made.RangeSetI32x20.fromRanges(right)];
      const [x, y] = [mir.normalize(left), mir.normalize(right)];
      expect(pairs(a.union(b))).toEqual(mir.append(x, y));
      expect(pairs(a.intersection(b))).toEqual(mir.intersect(x, y));
      expect(pairs(a.difference(b))).toEqual(mir.subtract(x, y));
      expect(pairs(a.symmetricDifference(b))).toEqual(
        mir.append(mir.subtract(x, y), mir.subtract(y, x)),
      );
      expect([a.isSupersetOf(b), b.isSubsetOf(a)]).toEqual([mir.has(x, y), mir.has(x, y)]);
      expect(a.isDisjointFrom(b)).toBe(mir.intersect(x, y).length === 0);
    }),
  );
});
