import { containerTest, type Element, missing, orText, scalarsOf } from "./elements.js";
import { type Kind, type Shape, slotsUpTo } from "./kind.js";
import { sortingNetwork } from "./sorting-network.js";
import {
  borrowedStorage,
  type Field,
  fieldRef,
  narrowed,
  ownedStorage,
  packedStorage,
  restStorage,
  type Storage,
  unrolled,
} from "./storage.js";

/** Up to here packing saves little, and would cost the unrolled search and the sorting network. */
const MAX_UNPACKED_CAPACITY = 4;

/** Up to here, a sorting network still fits the budget for inlining. */
const MAX_NETWORK_CAPACITY = 8;

/** A little under V8's longest array. A record takes an element of it for each field. */
const MAX_CELLS = 2 ** 27 - 16;

export const LENGTH: Field = { name: "len", type: "number", initial: "0" };

function inlineStorage(shape: Shape): Storage {
  const { elements, capacity, storage, member } = shape;
  const element = elements[0]!;
  if (storage === "fields" && element.packed && capacity > MAX_UNPACKED_CAPACITY) {
    return packedStorage(element, capacity, member);
  }
  return ownedStorage(storage === "fields" ? "v" : "item", element, shape);
}

function itemContext(element: Element): object {
  const { type, convert } = element;
  const converts = convert !== "$0";
  // `item` is the variable that holds `value` once it is converted.
  return {
    element,
    type,
    entry: type,
    converts,
    item: converts ? "item" : "value",
    none: missing(element),
  };
}

/** What the templates in `templates/list` read. */
function listContext({ elements, member }: Shape, storage: Storage, rest?: Storage): object {
  const element = elements[0]!;
  const { layout, capacity } = storage;
  const sortable = layout === "fields" && element.isInt32 && capacity <= MAX_NETWORK_CAPACITY;
  return {
    ...itemContext(element),
    jsonType: element.record ? "Record<string, unknown>" : orText(element.type),
    leadsOn: containerTest(element),
    visitor: `Visitor<${element.type}, this>`,
    len: fieldRef(LENGTH.name, member),
    storage,
    rest,
    hasArray: (rest ?? storage).backing !== undefined,
    network: (sortable ? sortingNetwork(capacity) : []).map((pair) => {
      const [low, high] = pair.map((index) => storage.slots[index]!);
      return { low, high };
    }),
    recordFields: element.record?.fields.map((field, cell) => ({
      ...field,
      ...itemContext(field.element),
      storage: narrowed(storage, cell),
      rest: rest && narrowed(rest, cell),
    })),
    pushFields: "pushFields",
    newFields: element.record?.fields.map(({ label }) => `new${label}`),
  };
}

/**
 * Gives the last cell a second job: once spilled it holds the array, which starts with that cell.
 * Most methods reach it through an accessor. Hot ones use `direct`, and once spilled `tail`.
 */
function sharingLastCell(shape: Shape, inline: Storage): object {
  const element = shape.elements[0]!;
  const places = inline.slots.map(({ place }) => [...place]);
  const [cell] = places.at(-1)!.splice(-1, 1, "this.$lastCell");
  const storage = { ...inline, ...unrolled(places) };
  const rest = restStorage(element, shape.capacity, 1, "this.$rest!");
  const array = `(${cell} as unknown as ${rest.backing!.type})`;
  const note = "The length, or `~length` once the last slot holds an array.";
  return {
    ...listContext(shape, storage, rest),
    lastCell: inline.fields.at(-1),
    lastPlace: cell,
    direct: inline,
    tail: !element.record && restStorage(element, shape.capacity - 1, 0, array),
    fields: [{ ...LENGTH, note }, ...inline.fields],
  };
}

function spillingContext(shape: Shape): object {
  const { elements, capacity, member } = shape;
  const element = elements[0]!;
  const inline = inlineStorage(shape);
  const width = inline.cells.length;
  const mostRecords = width > 1 && Math.floor(MAX_CELLS / width);
  const firstSpill = 2 ** (32 - Math.clz32(capacity));
  const common = { spills: true, limit: "MAX_LENGTH", mostRecords, firstSpill };
  if (inline.backing) {
    return { ...common, ...listContext(shape, inline), fields: [LENGTH, ...inline.fields] };
  }
  const last = element.record?.fields.at(-1)!.element ?? element;
  if (member !== undefined && capacity > 0 && last.isReference) {
    return { ...common, ...sharingLastCell(shape, inline) };
  }
  const restField = fieldRef("rest", member);
  const rest = restStorage(element, capacity, 0, `${restField}!`);
  const field: Field = {
    name: "rest",
    type: `${rest.backing!.type} | null`,
    initial: "null",
    note: "Once spilled, the slots after the inline ones.",
  };
  const fields = [LENGTH, field, ...inline.fields];
  return {
    ...common,
    ...listContext(shape, inline, rest),
    restField,
    state: [LENGTH, field],
    fields,
  };
}

function fixedContext(shape: Shape, storage = inlineStorage(shape), ...state: Field[]): object {
  const fields = [LENGTH, ...state, ...storage.fields];
  const context = listContext(shape, storage);
  const { capacity: limit } = shape;
  return { ...context, spills: false, limit, hasNoRoom: limit === 0, fields };
}

const LIST = {
  roles: ["element"],
  sized: true,
  isList: true,
  takesRecords: true,
  readBy: ["length", "iterator"],
  operandReads: {
    compare: ["iterator"],
    append: ["iterator", "clear"],
    tryAppend: ["iterator", "clear"],
  },
} satisfies Partial<Kind>;

export function vector(spills: boolean): Kind {
  return {
    ...LIST,
    template: spills ? "small-vec" : "array-vec",
    embeddable: true,
    fieldsUpTo: slotsUpTo(16, 32),
    context: (shape) => ({ state: [LENGTH], ...(spills ? spillingContext : fixedContext)(shape) }),
  };
}

export const DEQUE: Kind = {
  ...LIST,
  template: "array-deque",
  operandReads: { equals: ["length", "iterator"], compare: ["iterator"] },
  fieldsUpTo: slotsUpTo(8),
  context(shape) {
    const head = {
      name: "head",
      type: "number",
      initial: "0",
      note: "The slot of the front item.",
    };
    // Equal deques may differ in their fields anyway, so only references need to be dropped.
    const resets = scalarsOf(shape.elements[0]!).some((scalar) => scalar.isReference);
    const context = fixedContext(shape, { ...inlineStorage(shape), resets }, head);
    return { ...context, ring: true, wraps: shape.capacity > 1, pushFields: "pushBackFields" };
  },
};

export const SLICE: Kind = {
  ...LIST,
  template: "slice-vec",
  sized: false,
  takesRecords: false,
  context(shape) {
    const context = listContext(shape, borrowedStorage(shape.elements[0]!));
    return { ...context, spills: false, borrowed: true, limit: "this.$room" };
  },
};
