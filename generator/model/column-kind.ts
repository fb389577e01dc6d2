import {
  bytesOf,
  type Lane,
  lanesOf,
  layoutName,
  overflowStart,
  type RowLayout,
  rowLayout,
} from "./column-layout.js";
import { type Element, missing } from "./elements.js";
import type { Kind, Shape } from "./kind.js";
import type { Cell, Field } from "./storage.js";

/** A lane, with the expressions that reach it. They read the variable `row`. */
interface Reached extends Lane {
  /** Its typed arrays, over the rows and over the overflow area. */
  inline: string;
  spilled: string;
  inlineStart: string;
  overflowStart: number;
}

function reach(lane: Lane, lanes: Lane[], row: RowLayout): Reached {
  return {
    ...lane,
    inline: `this.$inline${lane.label}`,
    spilled: `this.$spilled${lane.label}`,
    inlineStart: `row * ${row.bytes / lane.bytes} + ${row.starts.get(lane)! / lane.bytes}`,
    overflowStart: overflowStart(lanes, lane),
  };
}

/** How templates reach the item at `index`, or one field of it. */
function itemContext(element: Element, lanes: Reached[]): object {
  const cells = lanes.map(({ field, element: { primitive, zero, brand } }): Cell => {
    return { field, type: primitive, zero, store: "$0", load: brand! };
  });
  return {
    element,
    type: element.type,
    none: missing(element),
    storage: { cells },
    inline: lanes.map((lane) => `${lane.inline}[${lane.inlineStart} + index]`),
    // `offset` is that of the row's block.
    spilled: lanes.map((lane) => `${lane.spilled}[offset + index]`),
    // After `templates/column/locate.hbs`.
    located: lanes.map(({ label }) => `items${label}[start${label} + index]`),
  };
}

function fieldsOf(lanes: Lane[], spills: boolean): Omit<Field, "initial">[] {
  const views = (stem: string, note: string): Omit<Field, "initial">[] =>
    lanes.map(({ label, element }, index) => {
      return { name: stem + label, type: element.typedArray!, ...(index === 0 && { note }) };
    });
  const overflow = [
    ...views("spilled", "The overflow area."),
    { name: "blocks", type: "BlockAllocator" },
  ];
  return [
    { name: "count", type: "number" },
    { name: "words", type: "Uint32Array", note: "The rows as words, for their headers." },
    ...views("inline", "The same buffer, for the items."),
    ...(spills ? overflow : []),
  ];
}

function columnContext({ elements, capacity }: Shape, spills: boolean): object {
  const element = elements[0]!;
  const plain = lanesOf(element);
  const row = rowLayout(plain, capacity, spills);
  const lanes = plain.map((lane) => reach(lane, plain, row));
  const rowWords = row.bytes / 4;
  return {
    ...itemContext(element, lanes),
    spills,
    layout: `${spills ? "Small" : "Array"}VecColumn ${layoutName(element)} ${capacity}`,
    rowBytes: row.bytes,
    rowWords,
    itemBytes: bytesOf(lanes),
    headerWord: `this.$words[row * ${rowWords}]`,
    offsetWord: `this.$words[row * ${rowWords} + 1]`,
    lanes,
    fields: fieldsOf(lanes, spills),
    recordFields: (element.record ? lanes : []).map((lane) => ({
      ...itemContext(lane.element, [{ ...lane, field: undefined }]),
      field: lane.field,
      label: lane.label,
    })),
    newFields: lanes.map(({ label }) => `new${label}`),
  };
}

export function column(spills: boolean): Kind {
  return {
    template: "column",
    roles: ["element"],
    accepts: { what: "numeric elements", test: (element) => element.typedArray !== undefined },
    takesRecords: true,
    sized: true,
    readBy: ["rows"],
    exports: ["ColumnBuffers"],
    context: (shape) => columnContext(shape, spills),
  };
}
