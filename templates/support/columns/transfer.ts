import { isIndex, message, show } from "../core/checks.js";
import {
  type ColumnBuffers,
  type ColumnLayout,
  LAYOUT_VERSION,
  LENGTH_MASK,
  MAX_BUFFER_BYTES,
  MAX_ORDER,
  ORDER_SHIFT,
} from "./layout.js";
import { BlockAllocator } from "./overflow.js";

/** Buffers that a column in this thread uses. Two columns on one buffer would corrupt each other. */
const inUse = /* @__PURE__ */ new WeakSet<ArrayBuffer>();

export function failTransferred(owner: string, method: string): never {
  throw new TypeError(message(owner, method, "this column's buffers were transferred"));
}

function lend(buffer: ArrayBufferLike | undefined): ArrayBuffer {
  // One with no bytes may have been transferred, and could not be again.
  if (!buffer?.byteLength) return new ArrayBuffer(0);
  inUse.add(buffer as ArrayBuffer);
  return buffer as ArrayBuffer;
}

export function lendBuffers(
  { id }: ColumnLayout,
  count: number,
  rows: ArrayBufferLike,
  overflow?: ArrayBufferLike,
): ColumnBuffers {
  return {
    version: LAYOUT_VERSION,
    layout: id,
    rows: count,
    buffers: [lend(rows), lend(overflow)],
  };
}

/** The buffer itself, or a copy if a column has it already. */
export function takeBuffer(buffer: ArrayBuffer): ArrayBuffer {
  if (inUse.has(buffer)) return buffer.slice(0);
  inUse.add(buffer);
  return buffer;
}

function refuse(owner: string, problem: string): never {
  throw new TypeError(message(owner, "fromBuffers", problem));
}

function isBuffer(value: unknown): value is ArrayBuffer {
  return Object.prototype.toString.call(value) === "[object ArrayBuffer]";
}

/** Checks all of `value` but the rows themselves. */
export function checkBuffers(owner: string, wanted: ColumnLayout, value: unknown): ColumnBuffers {
  const { version, layout, rows, buffers } = Object(value) as Record<keyof ColumnBuffers, unknown>;
  if (!Array.isArray(buffers)) refuse(owner, `${show(value)} did not come from toBuffers`);
  if (version !== LAYOUT_VERSION) refuse(owner, `unknown layout version ${show(version)}`);
  if (layout !== wanted.id) {
    // In full, since two records may differ in their last field only.
    const found = typeof layout === "string" ? layout : show(layout);
    refuse(owner, `the layout is ${found}, not ${wanted.id}`);
  }
  const [inline, overflow] = buffers as unknown[];
  if (!isBuffer(inline) || !isBuffer(overflow) || inline === overflow) {
    refuse(owner, "damaged buffer list");
  }
  const bytes = inline.byteLength;
  if (typeof rows !== "number" || !isIndex(rows, Math.floor(bytes / wanted.rowBytes) + 1)) {
    refuse(owner, `${show(rows)} rows do not fit in ${bytes} bytes: damaged or transferred`);
  }
  const isRagged = bytes % wanted.rowBytes !== 0 || overflow.byteLength % wanted.itemBytes !== 0;
  if (isRagged || Math.max(bytes, overflow.byteLength) > MAX_BUFFER_BYTES) {
    refuse(owner, "damaged buffer size");
  }
  return { version, layout, rows, buffers: [inline, overflow] };
}

/** The rows whose headers are not those of inline rows, or past the last row, of empty ones. */
function rowsNotInline(layout: ColumnLayout, { rows, buffers }: ColumnBuffers): number[] {
  const words = new Uint32Array(buffers[0]);
  const rowWords = layout.rowBytes / 4;
  const found: number[] = [];
  for (let row = 0; row * rowWords < words.length; row++) {
    if (words[row * rowWords]! > (row < rows ? layout.capacity : 0)) found.push(row);
  }
  return found;
}

export function checkInlineRows(owner: string, layout: ColumnLayout, value: ColumnBuffers): void {
  const [row] = rowsNotInline(layout, value);
  if (row !== undefined) refuse(owner, `row ${row} has a damaged header`);
}

/** Checks the spilled rows, and gives an allocator that has handed out their blocks. */
export function claimBlocks(
  owner: string,
  layout: ColumnLayout,
  value: ColumnBuffers,
): BlockAllocator {
  const words = new Uint32Array(value.buffers[0]);
  const headerOf = (row: number): number => words[(row * layout.rowBytes) / 4]!;
  const offsetOf = (row: number): number => words[(row * layout.rowBytes) / 4 + 1]!;
  const spilled = rowsNotInline(layout, value);
  for (const row of spilled) {
    const length = headerOf(row) & LENGTH_MASK;
    const order = headerOf(row) >>> ORDER_SHIFT;
    const fits = order > 0 && order <= MAX_ORDER && length <= 1 << order;
    if (row >= value.rows || length <= layout.capacity || !fits) {
      refuse(owner, `row ${row} has a damaged header`);
    }
  }

  const blocks = new BlockAllocator();
  const room = value.buffers[1].byteLength / layout.itemBytes;
  for (const row of spilled.sort((a, b) => offsetOf(a) - offsetOf(b))) {
    const offset = offsetOf(row);
    const order = headerOf(row) >>> ORDER_SHIFT;
    if (offset < blocks.top || offset + (1 << order) > room) {
      refuse(owner, `row ${row} has a damaged offset`);
    }
    blocks.claim(offset, order);
  }
  return blocks;
}
