// From Node 22 on, `new Set([x])` has twice the table of a Set that was added to. No script can
// see that, but `union` copies the table as it is, and the growth of the heap weighs the copy.
import { exactBytes } from "../sizing/native.js";
import { usedBytes } from "./engine.js";
import { CLEAN } from "./host.js";
import { lengthOf, type List } from "./reflect.js";

/** Longer sets have the table that their length needs. */
const MAX_LENGTH = 64;
const SAMPLE = 256;
/** A collection or the compiler can spoil a round, so the middle one counts. */
const ROUNDS = 5;

const union = Reflect.get(CLEAN.Set.prototype, "union") as ((other: object) => object) | undefined;
const NOTHING = new CLEAN.Set();

function bytesOfCopies(sets: List[]): number {
  const before = usedBytes();
  for (let i = 0; i < sets.length; i++) union!.call(sets[i], NOTHING);
  return usedBytes() - before;
}

/** How many times the least possible size these Sets take, if a sample can tell. */
export function roominessOf(sets: List[]): number | undefined {
  if (!union || sets.length === 0) return undefined;
  // Steps of the golden ratio spread evenly, and repeat no period.
  const at = (index: number): List => sets[Math.floor(((index * 0.618034) % 1) * sets.length)]!;
  const sample = Array.from({ length: SAMPLE }, (_, index) => at(index)).filter(
    (set) => lengthOf(set, "Set") <= MAX_LENGTH,
  );
  if (sample.length < SAMPLE / 2) return undefined;
  const least = sample.reduce((sum, set) => sum + exactBytes("Set", lengthOf(set, "Set")), 0);
  const rounds = Array.from({ length: ROUNDS }, () => bytesOfCopies(sample)).sort((a, b) => a - b);
  sample.length = 0;
  const roominess = rounds[ROUNDS >> 1]! / least;
  // Asking for the heap's size allocates a little too.
  return roominess > 1.05 ? roominess : undefined;
}
