import Denque from "denque";
import { FixedDeque } from "mnemonist";
import type { ArrayDequeU32x8 } from "../../generated/index.js";
import { COUNT, randomBetween, valuesOf } from "../data.js";
import { fresh, type Pass, race, stepping } from "../measure.js";
import type { Row } from "../row.js";
import { type Values, weightOf } from "./vector-work.js";

/** One side's way to make a queue, add at the back and take from the front. */
interface Queue<T = never> {
  create(): T;
  add(queue: T, value: number): unknown;
  take(queue: T): number | undefined;
}

export function ourQueue(Class: unknown): Queue {
  const bind = (Bound: typeof ArrayDequeU32x8): Queue<ArrayDequeU32x8> => ({
    create: () => new Bound(),
    add: (queue, value) => queue.pushBack(value),
    take: (queue) => queue.popFront(),
  });
  return fresh(bind)(Class as typeof ArrayDequeU32x8) as Queue;
}

function rivalQueues(values: Values, capacity: number): Record<string, Queue> {
  const bind = (create: () => Denque | FixedDeque<number>): Queue<Denque | FixedDeque<number>> => ({
    create,
    add: (queue, value) => queue.push(value),
    take: (queue) => queue.shift(),
  });
  const fixed = (Deque: typeof FixedDeque, Backing: ArrayConstructor, size: number) => () =>
    new Deque<number>(Backing, size);
  const side = (create: Parameters<typeof bind>[0]): Queue => fresh(bind)(create) as Queue;
  return {
    denque: side(fresh((Deque: typeof Denque) => () => new Deque())(Denque)),
    FixedDeque: side(fresh(fixed)(FixedDeque, Array, capacity)),
    ...(ArrayBuffer.isView(values) && {
      "typed FixedDeque": side(fresh(fixed)(FixedDeque, Uint32Array as never, capacity)),
    }),
  };
}

type Work = (queue: Queue, values: Values, capacity: number) => Pass;

/** Makes a queue, fills it, takes half and keeps it for a while. */
export const shortLived: Work = (ops, values, capacity) => {
  const step =
    (
      { create, add, take }: Queue,
      items: Values,
      size: number,
      weight: (value: number) => number,
    ) =>
    (i: number, kept: unknown[]): number => {
      const queue = (kept[i & 1023] = create());
      for (let j = 0; j < size; j++) add(queue, items[i + j]!);
      let sum = 0;
      for (let j = 0; j < size >> 1; j++) sum ^= weight(take(queue)!);
      return sum;
    };
  return stepping(fresh(step)(ops, values, capacity, weightOf(values)));
};

/** One queue, through which bursts of one to four items pass. */
export const steady: Work = (ops, values) => {
  const step =
    (
      { add, take }: Queue,
      queue: never,
      items: Values,
      bursts: Uint32Array,
      weight: (value: number) => number,
    ) =>
    (i: number): number => {
      for (let j = 0; j < bursts[i]!; j++) add(queue, items[i + j]!);
      let sum = 0;
      for (let j = 0; j < bursts[i]!; j++) sum ^= weight(take(queue)!);
      return sum;
    };
  return stepping(fresh(step)(ops, ops.create(), values, randomBetween(1, 4), weightOf(values)));
};

function row(name: string, className: string, work: Work, extra: Partial<Row> = {}): Row {
  return {
    name: `\`${className}\`: ${name}`,
    unit: "ns",
    ...extra,
    measure({ classes }) {
      const values = valuesOf(className.includes("U32") ? "u32" : "ref");
      const capacity = Number(/\d+$/.exec(className));
      const rivals = Object.entries(rivalQueues(values, capacity)).map(([rival, ops]) => [
        rival,
        work(ops, values, capacity),
      ]);
      return race(
        COUNT,
        work(ourQueue(classes[className]), values, capacity),
        Object.fromEntries(rivals),
      );
    },
  };
}

export const deques: Row[] = [
  row("short-lived", "ArrayDequeU32x8", shortLived, {
    chart: "ArrayDeque: short-lived",
  }),
  row("short-lived", "ArrayDeque8", shortLived),
  row("steady queue", "ArrayDequeU32x8", steady, { chart: "ArrayDeque: steady queue" }),
  row("steady queue", "ArrayDeque8", steady),
  row("steady queue", "ArrayDequeU32x1024", steady),
];
