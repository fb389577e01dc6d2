// No script can see an array's spare capacity, and a heap snapshot has no lengths. So the lists are
// sorted by site and length, and a snapshot is taken while those groups are in the heap.
import { exactBytes, nextPowerOfTwo } from "../../sizing/native.js";
import { closeSync, openSync } from "../../probe/files.js";
import { PROTOTYPES, writeHeapSnapshot } from "../../probe/host.js";
import { lengthOf, type List } from "../../probe/reflect.js";
import { hasRoomForSnapshot, step } from "./room.js";
import { scratch } from "./scratch.js";
import type { Taken } from "./take.js";

/** A snapshot of this size takes 5 to 10 seconds, and larger ones take disproportionately longer. */
export const MAX_SNAPSHOT_BYTES = 64e6;

/** The property by which the groups are found in the snapshot. */
export const MARKER = "smallgen.advise.groups";

const ARRAY_ITERATOR: unknown = Reflect.get(PROTOTYPES.Array, Symbol.iterator);

export interface Group {
  id: string;
  count: number;
  exactBytes: number;
}

export interface SnapshotIndex {
  file: string;
  heapBytes: number;
  groups: Group[];
  /** How many lists each site had, by its id. */
  counts: Record<string, number>;
}

export function groupId(siteId: string, length: number): string {
  return `${siteId} ${length <= 16 ? length : nextPowerOfTwo(length)}`;
}

/** Node iterates over an array to take a snapshot, and must not call what the program put there. */
function withOwnIterator(action: () => void): void {
  const current = Object.getOwnPropertyDescriptor(PROTOTYPES.Array, Symbol.iterator);
  if (!current || current.value === ARRAY_ITERATOR) return action();
  Reflect.defineProperty(PROTOTYPES.Array, Symbol.iterator, { value: ARRAY_ITERATOR });
  try {
    action();
  } finally {
    Reflect.defineProperty(PROTOTYPES.Array, Symbol.iterator, current);
  }
}

export function writeSnapshot({ census, found }: Taken, file: string): SnapshotIndex {
  const { heapBytes } = census;
  if (!hasRoomForSnapshot(heapBytes)) {
    throw new Error("it would not fit in the memory that the system allows this process");
  }
  const groups = new Map<string, Group & { lists: List[] }>();
  for (const { summary, lists } of found) {
    const byLength = new Map<number, List[]>();
    for (const [length, count] of summary.lengths) {
      const id = groupId(summary.id, length);
      const group = groups.get(id) ?? { id, count: 0, exactBytes: 0, lists: scratch<List[]>([]) };
      group.count += count;
      group.exactBytes += count * exactBytes(summary.type, length);
      groups.set(id, group);
      byLength.set(length, group.lists);
    }
    for (const list of lists) {
      step();
      byLength.get(lengthOf(list, summary.type))?.push(list);
    }
  }

  const marked = Array.from(groups.values(), (group) => group.lists);
  Reflect.defineProperty(writeSnapshot, MARKER, { value: marked, configurable: true });
  try {
    // It holds all of the program's data, so only the user may read it.
    closeSync(openSync(file, "w", 0o600));
    withOwnIterator(() => writeHeapSnapshot(file));
  } finally {
    Reflect.deleteProperty(writeSnapshot, MARKER);
  }
  return {
    file,
    heapBytes,
    groups: Array.from(groups.values(), ({ id, count, exactBytes }) => ({ id, count, exactBytes })),
    counts: Object.fromEntries(found.map(({ summary, lists }) => [summary.id, lists.length])),
  };
}
