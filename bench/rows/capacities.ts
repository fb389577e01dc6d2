import { CAPACITIES } from "../classes.js";
import { randomBetween, valuesOf } from "../data.js";
import type { Row } from "../row.js";
import { raceBuilding, raceReading, READS } from "./vector-work.js";

const STEMS = {
  u32: "SmallVecU32x",
  ref: "SmallVec",
  f64: "SmallVecF64x",
};

function rowsFor(kind: keyof typeof STEMS, capacity: number): Row[] {
  const name = `${STEMS[kind]}${capacity}`;
  const shared = { unit: "ns" as const, baseline: ["Array"] };
  const sizes = (): Uint32Array => randomBetween(Math.ceil(capacity / 4), capacity);
  return [
    {
      ...shared,
      name: `\`${name}\`: build`,
      measure: ({ classes }) =>
        raceBuilding(classes[name], sizes().subarray(0, 16384), valuesOf(kind)),
    },
    {
      ...shared,
      name: `\`${name}\`: indexed loop`,
      measure: ({ classes }) => raceReading(classes[name], READS.indexed, sizes(), valuesOf(kind)),
    },
  ];
}

export const capacities: Row[] = (["u32", "ref", "f64"] as const).flatMap((kind) =>
  CAPACITIES.flatMap((capacity) => rowsFor(kind, capacity)),
);
