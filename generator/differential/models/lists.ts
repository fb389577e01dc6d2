import fc from "fast-check";
import {
  amount,
  badNumber,
  fixed,
  json,
  jsonLists,
  MAX_FILL,
  mostly,
  OMITTED,
  oneOf,
  optional,
  seldom,
  withoutArguments,
} from "../arguments.js";
import {
  type Argument,
  type Commands,
  invoke,
  type Model,
  type Side,
  type Subject,
} from "../model.js";
import { Deque } from "../reference/deque.js";
import type { ListOptions } from "../reference/list.js";
import { type ElementName, inRange, typedArrayOf } from "../reference/rules.js";
import { Slice } from "../reference/slice.js";
import { Vector } from "../reference/vector.js";
import { sampleAt, soughtSamples } from "../samples.js";
import { bracketSyntax } from "./brackets.js";
import { argumentsFor, index, type ListArguments, loose, ordering } from "./list-arguments.js";
import { fieldCommands } from "./records.js";

function readingCommands(
  { element }: ListOptions,
  { value, test, other, itemsOrSelf, spreader }: ListArguments,
): Commands {
  const held = fc
    .nat(99)
    .map((at) => (side: Side) => invoke(side.subject, "get", at % (side.subject.length as number)));
  const sought = fixed(soughtSamples(element));
  const searching = [fc.oneof(sought, held), optional(loose)];
  const reducing = [test, optional(oneOf(0, undefined))];
  const part = fc.oneof(sought, other, oneOf([[1]]));
  const visiting = [test, optional(oneOf("thisArg"))];
  return {
    ...withoutArguments("first", "last", "toArray", "toString", "toJSON", "clone", "clear"),
    toReversed: [],
    ...withoutArguments("iterator", "keys", "values", "entries"),
    ...(typedArrayOf(element) && { toTypedArray: [] }),
    get: [index],
    getUnchecked: [index],
    at: [loose],
    set: [index, value],
    includes: searching,
    indexOf: searching,
    lastIndexOf: searching,
    find: visiting,
    findIndex: visiting,
    findLast: visiting,
    findLastIndex: visiting,
    some: visiting,
    every: visiting,
    forEach: visiting,
    map: visiting,
    filter: visiting,
    flatMap: [spreader, optional(oneOf("thisArg"))],
    reduce: reducing,
    reduceRight: reducing,
    slice: [optional(loose), optional(loose)],
    concat: [optional(part), optional(part)],
    flat: [optional(oneOf(0, 1, 2, Infinity, -1, NaN, "2", null, undefined))],
    toSorted: [optional(ordering)],
    toSpliced: [optional(loose), optional(loose), optional(sought), optional(sought)],
    with: [loose, sought],
    join: [optional(oneOf("-", "", undefined, null, 1))],
    toLocaleString: [optional(oneOf("de")), seldom(oneOf({ minimumFractionDigits: 1 }))],
    equals: [other],
    compare: [other, seldom(ordering)],
    insert: [index, value],
    remove: [index],
    swap: [index, index],
    truncate: [index],
    retain: [test],
    extend: [itemsOrSelf],
  };
}

function editingCommands(options: ListOptions, given: ListArguments): Commands {
  const { value, test, create, itemsOrSelf, donor } = given;
  const several = [optional(value), optional(value), optional(value)];
  const values = [mostly(value, oneOf(OMITTED)), seldom(value), optional(value)];
  const length = amount(options.capacity);
  const fixedSize: Commands = {
    tryPush: [value],
    pushUnchecked: [value],
    tryInsert: [index, value],
    tryExtend: [itemsOrSelf],
    tryAppend: [donor],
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
    ...withoutArguments("pop", "shift", "dedup", "reverse"),
    ...fieldCommands(options.element, [index], { pushFields: [] }),
    push: values,
    unshift: values,
    splice: [mostly(loose, oneOf(OMITTED)), mostly(loose, oneOf(OMITTED)), ...several],
    popIf: [test],
    insertMany: [index, itemsOrSelf],
    append: [donor],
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
    sort: [optional(ordering)],
    fill: [value, optional(loose), optional(loose)],
    copyWithin: [loose, loose, optional(loose)],
  };
}

function listModel(
  options: ListOptions,
  given: ListArguments,
): Omit<Model, "reference" | "methods" | "favourites"> {
  const { value, contents, create } = given;
  const making = [contents, seldom(create), optional(oneOf("thisArg"))];
  return {
    factories: {
      new: [optional(options.lacksFrom ? given.items : contents)],
      of: [optional(value), optional(value), optional(value)],
      from: making,
      fromJSON: [json(...jsonLists(options.element))],
      ...(!options.spills && { tryFrom: making }),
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

function rebuild(side: Side): Subject {
  const length = side.subject.length as number;
  const items = Array.from({ length }, (_, at) => invoke(side.subject, "get", at));
  return side.create("new", items);
}

export function vectorModel(options: ListOptions): Model {
  const given = argumentsFor(options, "push", "pop");
  const model = listModel(options, given);
  const length = amount(options.capacity);
  return {
    ...model,
    reference: (items?: unknown) => new Vector(options).from(items ?? []),
    factories: {
      ...model.factories,
      filled: [given.value, length],
      ...(options.spills && { withCapacity: [length] }),
    },
    methods: { ...editingCommands(options, given), take: [] },
    favourites: ["push", "push", "insert", "extend", "remove", "sort"],
    assigned: mostly(given.itemsOrSelf, oneOf(5)),
    ...(options.capacity <= MAX_FILL && { rebuild }),
  };
}

export function sliceModel(element: ElementName, arrayLike?: boolean): Model {
  const options = { element, capacity: 6, spills: false, arrayLike };
  const given = argumentsFor(options, "push", "pop", (items) => [items, items.length]);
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
      from: [backing, seldom(given.create), optional(oneOf("thisArg"))],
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
  const pushes = ["Back", "Front"].flatMap((end) => [
    `push${end}`,
    `tryPush${end}`,
    `push${end}Evicting`,
  ]);
  return {
    ...listModel(options, given),
    reference: (items?: unknown) => new Deque(options).from(items ?? []),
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
