// A census works in the program's own heap, and must never be what runs it out of memory.
import { resourceLimits } from "node:worker_threads";
import { liveBytes, usedBytes } from "../../probe/engine.js";
import { numberGiven } from "../../probe/flags.js";
import { getHeapStatistics, residentBytes } from "../../probe/host.js";

const MB = 2 ** 20;
/** The most that any version of Node sets aside for new objects, unless it is told to. */
const MAX_YOUNG_BYTES = 192 * MB;
/** V8 gives up on a heap that stays fuller than this. */
const FULLEST = 0.8;
/** What a census and a snapshot usually add, in sizes of the heap. A snapshot lies outside it. */
const COST = { census: 2, snapshot: 10 };
const STEPS_PER_CHECK = 4096;

/** The limit on lasting objects. The one that V8 tells includes the space for new ones. */
function heapLimit(): number {
  const given = numberGiven("max-old-space-size") ?? resourceLimits.maxOldGenerationSizeMb;
  if (given) return given * MB;
  const whole = getHeapStatistics().heap_size_limit;
  const young = 3 * MB * (numberGiven("max-semi-space-size") ?? 0) || MAX_YOUNG_BYTES;
  return whole > young ? whole - young : whole / 2;
}

const HEAP_LIMIT = heapLimit();
/** That of a container, past which the system ends the process. With none, it is 0 or huge. */
const PROCESS_LIMIT = process.constrainedMemory();

let steps = 0;
let startBytes = 0;

function fitsInProcess(moreBytes: number): boolean {
  if (!PROCESS_LIMIT || !Number.isSafeInteger(PROCESS_LIMIT)) return true;
  return residentBytes() + moreBytes <= PROCESS_LIMIT;
}

function noRoom(): Error {
  const limit = `${Math.round(HEAP_LIMIT / MB)} MB`;
  return new Error(
    `a census would not fit in the limit of ${limit}, so raise --max-old-space-size`,
  );
}

/** Throws unless a heap of this size can be counted. */
export function checkRoomForCensus(heapBytes: number): void {
  startBytes = heapBytes;
  if ((1 + COST.census) * heapBytes > HEAP_LIMIT) throw noRoom();
  if (!fitsInProcess(COST.census * heapBytes)) {
    throw new Error("a census would not fit in the memory that the system allows this process");
  }
}

export function hasRoomForSnapshot(heapBytes: number): boolean {
  return fitsInProcess(COST.snapshot * heapBytes);
}

/** Throws unless the heap can take this much more. */
export function reserve(bytes: number): void {
  const most = FULLEST * HEAP_LIMIT - bytes;
  // Asking for some slack after a collection keeps those few.
  if (usedBytes() > most && liveBytes() > 0.9 * most) throw noRoom();
}

/** Called for each thing that a census keeps, since a heap of tiny objects costs more than usual. */
export function step(): void {
  // The next step may double a table.
  if (++steps % STEPS_PER_CHECK === 0) reserve(startBytes / 3);
}
