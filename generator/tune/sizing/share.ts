// Weighs code against bytes: sites share as few capacities as the saving allows.
import { type LeanEntry, STANDS_FOR } from "./lean.js";

/** The shares of the heap that are worth a first class of sets or maps, and one more capacity of any kind. */
const WORTH = { firstClass: 0.01, anotherCapacity: 0.02 };

export interface Candidate {
  entry: LeanEntry;
  /** What it saves at each capacity that is worth an edit. */
  savings: Map<number, number>;
}

function familyOf(entry: LeanEntry): string {
  return "element" in entry ? `${entry.kind} ${entry.element}` : entry.kind;
}

/** The one of `capacities` at which a candidate saves most. Of equals, the least. */
function bestFor({ savings }: Candidate, capacities: number[]): number | undefined {
  return capacities
    .filter((capacity) => savings.has(capacity))
    .sort((a, b) => savings.get(b)! - savings.get(a)! || a - b)[0];
}

function* subsets(items: number[], size: number): Generator<number[]> {
  if (size === 0) return yield [];
  for (const [index, item] of items.entries()) {
    for (const rest of subsets(items.slice(index + 1), size - 1)) yield [item, ...rest];
  }
}

/** The capacities for one family: those that are `present`, and as many more as pay their way. */
function capacitiesFor(family: Candidate[], present: number[], heapBytes: number): number[] {
  const savingWith = (capacities: number[]): number =>
    family.reduce(
      (sum, { savings }) => sum + Math.max(0, ...capacities.map((one) => savings.get(one) ?? 0)),
      0,
    );
  const offered = [...new Set(family.flatMap(({ savings }) => [...savings.keys()]))].sort(
    (a, b) => a - b,
  );
  const isClass = ["Set", "Map"].includes(STANDS_FOR[family[0]!.entry.kind]);
  let chosen = present;
  for (let count = 1; count <= offered.length; count++) {
    let best = { capacities: chosen, saving: 0 };
    for (const added of subsets(offered, count)) {
      const capacities = [...present, ...added];
      const saving = savingWith(capacities);
      if (saving > best.saving) best = { capacities, saving };
    }
    const share = chosen.length > 0 ? WORTH.anotherCapacity : isClass ? WORTH.firstClass : 0;
    if (best.saving - savingWith(chosen) < share * heapBytes) break;
    chosen = best.capacities;
  }
  return chosen;
}

/** For each candidate, the lean kind that it gets, or why it gets none. `present` are generated already. */
export function shareCapacities<One extends Candidate>(
  candidates: One[],
  present: LeanEntry[],
  heapBytes: number,
): Map<One, LeanEntry | string> {
  const verdicts = new Map<One, LeanEntry | string>();
  for (const name of new Set(candidates.map(({ entry }) => familyOf(entry)))) {
    const family = candidates.filter(({ entry }) => familyOf(entry) === name);
    const had = present.filter((entry) => familyOf(entry) === name).map((one) => one.capacity);
    const capacities = capacitiesFor(family, had, heapBytes);
    const { kind } = family[0]!.entry;
    const objection =
      capacities.length > 0
        ? `needs another capacity of ${kind}, which would save less than ${100 * WORTH.anotherCapacity}% of the heap`
        : `needs a ${kind} class, which would save less than ${100 * WORTH.firstClass}% of the heap`;
    for (const one of family) {
      const capacity = bestFor(one, capacities);
      verdicts.set(one, capacity === undefined ? objection : { ...one.entry, capacity });
    }
  }
  return verdicts;
}
