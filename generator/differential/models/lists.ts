import fc from "fast-check";
import {
  amount,
  type Arguments,
  badNumber,
  callback,
  comparator,
  fixed,
  json,
  jsonLists,
  lists,
  MAX_FILL,
  type Meddling,
  mostly,
  oneOf,
  optional,
  position,
  self,
  source,
  withoutArguments,
} from "../arguments.js";
import { type Argument, type Commands, invoke, type Model, type Side } from "../model.js";
import { Deque } from "../reference/deque.js";
import type { ListOptions } from "../reference/list.js";
import { type ElementName, inRange, isRecord, typedArrayOf } from "../reference/rules.js";
import { Slice } from "../reference/slice.js";
import { Vector } from "../reference/vector.js";
import { sampleAt, samples, soughtSamples, wholeRecords } from "../samples.js";
import { bracketSyntax } from "./brackets.js";
import { fieldCommands } from "./records.js";

const index = position((subject) => subject.length as number);

interface ListArguments extends Record<
  "value" | "items" | "itemsOrSelf" | "test" | "create" | "other",
  Arguments
> {
  many: fc.Arbitrary<unknown[]>;
}

/** The arguments that all lists take, for a class whose methods `add` and `drop` one item. */
function argumentsFor(
  { element, capacity, spills }: ListOptions,
  add: string,
  drop: string,
): ListArguments {
  const meddlings: Meddling[] = [
    { text: "clears", run: (list) => invoke(list, "clear") },
    { text: `calls ${drop}`, run: (list) => invoke(list, drop) },
  ];
  const adding: Meddling = {
    text: `calls ${add}`,
    run: (list) => (!spills && list.isFull) || invoke(list, add, sampleAt(element, 9)),
  };
  const at = (index: number): unknown => sampleAt(element, index);
  const many = lists(samples(element), capacity, at);
  const items = source(many, meddlings, !spills && capacity <= MAX_FILL);
  return {
    many,
    value: fixed(samples(element)),
    items,
    itemsOrSelf: mostly(items, self),
    test: callback(fc.boolean(), [...meddlings, adding]),
    create: callback(samples(element), [...meddlings, adding]),
    other: fc.oneof(
      fixed(isRecord(element) ? lists(wholeRecords(element), capacity, at) : many),
      self,
      fc.constant((side: Side) => invoke(side.subject, "clone")),
    ),
  };
}

function readingCommands(
  { element }: ListOptions,
  { value, test, other, itemsOrSelf }: ListArguments,
): Commands {
  const held = fc
    .nat(99)
    .map((at) => (side: Side) => invoke(side.subject, "get", at % (side.subject.length as number)));
  const searching = [fc.oneof(fixed(soughtSamples(element)), held), optional(index)];
  const visiting = [test, optional(oneOf("thisArg"))];
  return {
    ...withoutArguments("first", "last", "toArray", "toString", "toJSON", "clone", "clear"),
    ...withoutArguments("iterator", "keys", "values", "entries"),
    ...(typedArrayOf(element) && { toTypedArray: [] }),
    get: [index],
    getUnchecked: [index],
    at: [index],
    set: [index, value],
    includes: searching,
    indexOf: searching,
    lastIndexOf: searching,
    find: visiting,
    findIndex: visiting,
    some: visiting,
    every: visiting,
    forEach: visiting,
    map: visiting,
    filter: visiting,
    reduce: [test, optional(oneOf(0, undefined))],
    slice: [optional(index), optional(index)],
    join: [optional(oneOf("-"))],
    equals: [other],
    compare: [other],
    truncate: [index],
    retain: [test],
    extend: [itemsOrSelf],
  };
}

function editingCommands(options: ListOptions, given: ListArguments): Commands {
  const { value, test, create, itemsOrSelf } = given;
  const length = amount(options.capacity);
  const fixedSize: Commands = {
    tryPush: [value],
    pushUnchecked: [value],
    tryInsert: [index, value],
    tryExtend: [itemsOrSelf],
    tryAppend: [donor(options)],
    fillFrom: [given.items],
    ...(options.element === "u8" && { write: [fixed(fc.uint8Array({ maxLength: 9 }))] }),
  };
  const spilling: Commands = {
    ...withoutArguments("shrinkToFit", "moveToHeap"),
    reserve: [length],
    tryReserve: [length],
    reserveExact: [length],
    grow: [length],
  };
  return {
    ...readingCommands(options, given),
    ...(options.spills ? spilling : fixedSize),
    ...withoutArguments("pop", "dedup", "reverse"),
    ...fieldCommands(options.element, [index], { pushFields: [] }),
    push: [value],
    popIf: [test],
    insert: [index, value],
    insertMany: [index, itemsOrSelf],
    append: [donor(options)],
    remove: [index],
    popAt: [index],
    swapRemove: [index],
    swapPop: [index],
    resize: [length, value],
    resizeWith: [length, create],
    extractIf: [test],
    dedupBy: [test],
    dedupByKey: [test],
    drain: [optional(index), optional(index)],
    replaceRange: [index, index, itemsOrSelf],
    splitOff: [index],
    copyFrom: [itemsOrSelf],
    swap: [index, index],
    sort: [optional(comparator)],
    fill: [value, optional(index), optional(index)],
    copyWithin: [index, index, optional(index)],
  };
}

/** Another container for `append` to empty. It is logged, so its later state is compared too. */
function donor(options: ListOptions): Arguments {
  const made = fc.nat(Math.min(options.capacity, 3)).map((length) => (side: Side) => {
    const other = side.create(
      "from",
      Array.from({ length }, (_, at) => sampleAt(options.element, at)),
    );
    side.log.push(other);
    return other;
  });
  return mostly<Argument>(made, self, oneOf([]));
}

function listModel(
  options: ListOptions,
  given: ListArguments,
): Omit<Model, "reference" | "methods" | "favourites"> {
  const { value, items } = given;
  return {
    factories: {
      new: [],
      of: [optional(value), optional(value), optional(value)],
      from: [items],
      fromJSON: [json(...jsonLists(options.element))],
      ...(!options.spills && { tryFrom: [items] }),
    },
    syntax: bracketSyntax(options, index, value),
    allows: (list, method, [at]) => {
      if (method === "getUnchecked") return inRange(at as number, (list.length as number) - 1);
      if (method === "setLength")
        return (
          !inRange(at as number, list.capacity as number) ||
          (at as number) <= (list.length as number)
        );
      return method !== "pushUnchecked" || !list.isFull;
    },
    properties: [
      ...["length", "isEmpty", "capacity"],
      ...(options.spills ? ["inlineCapacity", "spilled"] : ["isFull", "remainingCapacity"]),
    ],
    contents(list) {
      const items = invoke(list, "toArray") as unknown[];
      // A fault in one unrolled slot shows only if that slot is searched, so all of them are.
      return [items, items.slice(0, 17).map((item) => invoke(list, "indexOf", item))];
    },
  };
}

export function vectorModel(options: ListOptions): Model {
  const given = argumentsFor(options, "push", "pop");
  const model = listModel(options, given);
  const length = amount(options.capacity);
  return {
    ...model,
    reference: () => new Vector(options),
    factories: {
      ...model.factories,
      filled: [given.value, length],
      ...(options.spills && { withCapacity: [length] }),
    },
    methods: { ...editingCommands(options, given), take: [] },
    favourites: ["push", "push", "insert", "extend", "remove", "sort"],
    ...(options.capacity <= MAX_FILL && { rebuild: (side) => side.create("from", side.subject) }),
  };
}

export function sliceModel(element: ElementName, arrayLike?: boolean): Model {
  const options = { element, capacity: 6, spills: false, arrayLike };
  const given = argumentsFor(options, "push", "pop");
  const Typed = typedArrayOf(element);
  const backing = fc.tuple(fc.nat(8), fc.boolean()).map(([length, typed]) => () => {
    const items = Array.from({ length }, (_, at) => sampleAt(element, at));
    return Typed && typed ? new Typed(items) : items;
  });
  return {
    ...listModel(options, given),
    reference: (backing?: unknown[], length?: number) => new Slice(options, backing, length),
    factories: {
      new: [
        mostly<Argument>(backing, oneOf({ length: 2 }, "ab")),
        optional(mostly(fixed(fc.nat(4)), badNumber)),
      ],
      from: [backing],
      fromJSON: [json(...jsonLists(options.element))],
    },
    methods: { ...editingCommands(options, given), setLength: [index] },
    favourites: ["push", "insert", "remove", "splitOff"],
    emptyArguments: () => [[]],
    sharesStorage: true,
  };
}

export function dequeModel(options: ListOptions): Model {
  const given = argumentsFor(options, "pushFront", "popFront");
  const pushes = ["pushBack", "pushFront", "tryPushBack", "tryPushFront", "pushBackEvicting"];
  return {
    ...listModel(options, given),
    reference: () => new Deque(options),
    methods: {
      ...readingCommands(options, given),
      ...withoutArguments("popBack", "popFront"),
      ...Object.fromEntries(pushes.map((method) => [method, [given.value]])),
      ...fieldCommands(options.element, [index], { pushBackFields: [] }),
      tryExtend: [given.itemsOrSelf],
    },
    favourites: [...pushes, "popFront"],
  };
}
