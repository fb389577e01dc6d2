// Where a column keeps its values. Stored buffers depend on this: see "Buffers" in docs/columns.md.
import type { Element } from "./elements.js";

const HEADER_BYTES = 4;

/** The values of one field of a record, or all the values of a plain element. */
export interface Lane {
  field?: string;
  /** Its part of a name, as in `getWeight`. Empty for a plain element. */
  label: string;
  element: Element;
  bytes: number;
}

export interface RowLayout {
  bytes: number;
  /** The byte in a row at which each lane's inline values start. */
  starts: Map<Lane, number>;
}

export function lanesOf(element: Element): Lane[] {
  const fields = element.record?.fields ?? [{ name: undefined, label: "", element }];
  return fields.map(({ name, ...field }) => ({
    ...field,
    field: name,
    bytes: field.element.bytes!,
  }));
}

/** The element as the `layout` string names it. A record's own name is no part of its layout. */
export function layoutName({ id, record }: Element): string {
  if (!record) return id;
  return `{${record.fields.map(({ name, element }) => `${name}:${element.id}`).join()}}`;
}

function roundUp(bytes: number, multiple: number): number {
  return Math.ceil(bytes / multiple) * multiple;
}

/** In this order, each lane ends where the next is aligned. */
function widestFirst(lanes: Lane[]): Lane[] {
  return lanes.toSorted((a, b) => b.bytes - a.bytes);
}

export function rowLayout(lanes: Lane[], capacity: number, spills: boolean): RowLayout {
  // The 64-bit lanes come last, so that the others can use the word after the header.
  const narrow = widestFirst(lanes.filter(({ bytes }) => bytes <= HEADER_BYTES));
  const wide = lanes.filter(({ bytes }) => bytes > HEADER_BYTES);
  const starts = new Map<Lane, number>();
  let end = HEADER_BYTES;
  for (const lane of [...narrow, ...wide]) {
    const start = roundUp(end, lane.bytes);
    starts.set(lane, start);
    end = start + capacity * lane.bytes;
  }
  // A row that can spill needs a word for its block's offset.
  return { bytes: Math.max(roundUp(end, HEADER_BYTES), spills ? 2 * HEADER_BYTES : 0), starts };
}

/** The byte at which a lane starts in the overflow area, for each item that the area has room for. */
export function overflowStart(lanes: Lane[], lane: Lane): number {
  const order = widestFirst(lanes);
  return bytesOf(order.slice(0, order.indexOf(lane)));
}

export function bytesOf(lanes: Lane[]): number {
  return lanes.reduce((sum, { bytes }) => sum + bytes, 0);
}
