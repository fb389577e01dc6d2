import { fresh, type Pass, timeInTurn } from "../measure.js";
import type { Classes, Costs, Host, Row } from "../row.js";
import type { Case, Family, Item, ItemKind, Operation, Step, Table } from "./family.js";
import { type Inputs, inputsOf, WEIGHTS } from "./inputs.js";

// Brief, because there are hundreds of rows. Samples are far shorter than a scheduler's time slice, so
// that another process interrupts few of them.
const SCHEDULE = { sample: 0.3, rounds: 11, total: 50 };

type AnyOperation = Operation<unknown, unknown>;

/** One side of a row: a pool of containers, and an operation with type feedback of its own. */
interface Side {
  pool: unknown[];
  twins: unknown[];
  step: Step<unknown>;
}

function namesIn(table: Table): string[] {
  return Object.keys(table({ C: undefined as never, w: Number }));
}

function operationOf(family: Family, name: string, C: unknown, kind: ItemKind): AnyOperation {
  const w = fresh(WEIGHTS[kind]) as (item: Item) => number;
  const table = family.tables.find((one) => namesIn(one).includes(name))!;
  const entry = fresh(table)({ C: C as never, w })[name]!;
  return (typeof entry === "function" ? { ours: entry } : entry) as AnyOperation;
}

function sideOf(make: (items: Item[]) => unknown, step: Step<unknown>, inputs: Inputs): Side {
  // Twins first: by then the engine has settled on one layout for the pool's arrays.
  const twins = inputs.twins.map((items) => make(items));
  return { pool: inputs.lists.map((items) => make(items)), twins, step };
}

/** A pass of `steps` steps. Each call goes on through the inputs from where the last one stopped. */
function passOf({ pool, twins, step }: Side, inputs: Inputs, steps: number): Pass {
  const { lists, order, probes, positions } = inputs;
  // Few, so that the collector does not take results for long-lived and allocate them apart.
  const kept = new Array<unknown>(64).fill(null);
  let next = 0;
  return () => {
    const start = next;
    next = (next + steps) % order.length;
    let sum = 0;
    for (let at = start; at < start + steps; at++) {
      const pick = order[at]!;
      const result = step(pool[pick], probes[at]!, positions[at]!, lists[pick]!, twins[pick]);
      if (typeof result === "number") sum = (sum + result) | 0;
      else if (typeof result === "boolean") sum = (sum + +result) | 0;
      else kept[at & 63] = result;
    }
    return sum;
  };
}

function textOf(value: unknown): string {
  return JSON.stringify(value, (_, part) =>
    part instanceof Set ||
    part instanceof Map ||
    part instanceof Uint8Array ||
    part instanceof Uint32Array
      ? [...part]
      : part,
  );
}

function checkResults(ours: Side, plain: Side, { lists, order, probes, positions }: Inputs): void {
  for (let at = 0; at < 48; at++) {
    const pick = order[at]!;
    const [a, b] = [ours, plain].map(({ pool, twins, step }) =>
      textOf(step(pool[pick], probes[at]!, positions[at]!, lists[pick]!, twins[pick])),
    );
    if (a !== b) throw new Error(`the sides' results differ: ${a} and ${b}`);
  }
}

/** The contents of some of a pool's containers, and whether each has spilled. */
function stateOf(family: Family, { pool }: Side): string {
  const states = pool
    .slice(0, 48)
    .map((container) => [
      (container as { spilled?: boolean }).spilled,
      family.unordered ? Array.from(container as Iterable<unknown>, textOf).sort() : container,
    ]);
  return textOf(states);
}

function inputsOfCase({ kind, sizes: [min, max] }: Case, { pool }: AnyOperation): Inputs {
  return inputsOf(kind, pool === "full" ? max : min, max, pool === "uniform");
}

function hasWhatItNeeds({ needs }: AnyOperation, Class: { prototype: object }): boolean {
  return needs === undefined || needs in Class.prototype;
}

/** Runs an operation in every case and on the other classes, as a large program would have. */
function warmOn(family: Family, name: string, classes: Classes): void {
  const others = Object.entries(family.others).flatMap(([className, kind]) =>
    family.cases
      .filter(({ sizes }, i, all) => all.findIndex((one) => one.sizes[0] === sizes[0]) === i)
      .filter(({ sizes }) => !className.startsWith("Array") || sizes[0] === 1)
      .map((one) => ({ ...one, className, kind })),
  );
  for (const one of [...others, ...family.cases]) {
    const Class = classes[one.className] as never;
    const operation = operationOf(family, name, Class, one.kind);
    if (!hasWhatItNeeds(operation, Class)) continue;
    const { lists, twins, order, probes, positions } = inputsOfCase(one, operation);
    for (let at = 0; at < (operation.slow ? 10 : 60); at++) {
      const pick = order[at]!;
      const [container, twin] = [lists, twins].map((all) => family.make(Class, all[pick]!));
      operation.ours(container, probes[at]!, positions[at]!, lists[pick]!, twin);
    }
  }
}

function raceOperation(family: Family, one: Case, name: string, host: Host): Costs {
  const Class = host.classes[one.className] as never;
  const operation = operationOf(family, name, Class, one.kind);
  const native = operationOf(family, name, family.Native, one.kind);
  const inputs = inputsOfCase(one, operation);
  const ours = sideOf((items) => family.make(Class, items), operation.ours, inputs);
  const plain = sideOf(fresh(family.makePlain), native.plain ?? native.ours, inputs);
  const states = (): string => stateOf(family, ours) + stateOf(family, plain);

  const before = states();
  checkResults(ours, plain, inputs);
  const steps = operation.slow ? 16 : 1024;
  const [ourPass, plainPass] = [ours, plain].map((side) => fresh(passOf)(side, inputs, steps));
  // Both pools start in the old generation. A Set that is there keeps allocating its tables there.
  host.collect();
  host.collect();
  // Bun takes longer to reach its top tier.
  const warmUp = host.engine === "bun" ? 60 : 25;
  const costs = timeInTurn(
    steps,
    ourPass!,
    { [family.rival]: plainPass! },
    { ...SCHEDULE, warmUp },
  );
  checkResults(ours, plain, inputs);
  if (states() !== before) throw new Error("the operation changed its containers");
  return costs;
}

/** A row for each operation in each case. */
export function rowsOf(family: Family): Row[] {
  const warmed = new Set<string>();
  const { Native } = family;
  return family.tables.flatMap(namesIn).flatMap((name) =>
    family.cases.map((one): Row => ({
      name: `${one.className} ${one.name}: ${name}`,
      unit: "ns",
      method: {
        family: family.title,
        case: `\`${one.className}\` ${one.name}`,
        operation: name,
      },
      runsOn: () => !family.recent?.includes(name) || name in Native || name in Native.prototype,
      measure(host) {
        if (!warmed.has(name)) warmOn(family, name, host.classes);
        warmed.add(name);
        return raceOperation(family, one, name, host);
      },
    })),
  );
}
