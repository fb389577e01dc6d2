// Reads a heap snapshot into buffers. As JSON it would take several times the heap that it is of,
// and the reader's own heap may have the same limit as the program's.
import { closeSync, fstatSync, openSync, readSync } from "../../probe/files.js";

export interface Meta {
  node_fields: string[];
  node_types: [string[]];
  edge_fields: string[];
  edge_types: [string[]];
}

export interface SnapshotFile {
  meta: Meta;
  nodes: Uint32Array;
  edges: Uint32Array;
  /** The indices of some strings. A `*` at the end of one stands for any ending. */
  findStrings(...wanted: string[]): Set<number>;
}

const [BACKSLASH, QUOTE, ZERO, NINE] = [0x5c, 0x22, 0x30, 0x39] as const;

function readBytes(file: string): Buffer {
  const descriptor = openSync(file, "r");
  try {
    const bytes = Buffer.allocUnsafe(fstatSync(descriptor).size);
    return bytes.subarray(0, readSync(descriptor, bytes));
  } finally {
    closeSync(descriptor);
  }
}

/** Where the value of a top-level list begins. */
function startOf(bytes: Buffer, key: string): number {
  const opening = `"${key}":[`;
  const at = bytes.indexOf(opening);
  if (at < 0) throw new Error(`the snapshot has no ${key}`);
  return at + opening.length;
}

function readNumbers(bytes: Buffer, key: string, count: number): Uint32Array {
  const numbers = new Uint32Array(count);
  let at = startOf(bytes, key);
  for (let index = 0; index < count; index++) {
    while (bytes[at]! < ZERO) at++;
    let value = 0;
    for (; bytes[at]! >= ZERO && bytes[at]! <= NINE; at++) value = 10 * value + bytes[at]! - ZERO;
    numbers[index] = value;
  }
  return numbers;
}

function findStrings(bytes: Buffer, wanted: string[]): Set<number> {
  const starts = wanted.map((text) =>
    Buffer.from(text.endsWith("*") ? text.slice(0, -1) : `${text}"`),
  );
  const found = new Set<number>();
  let at = bytes.indexOf(QUOTE, startOf(bytes, "strings")) + 1;
  const isHere = (start: Buffer): boolean => start.every((byte, i) => bytes[at + i] === byte);
  for (let index = 0; at > 0; index++) {
    if (starts.some(isHere)) found.add(index);
    while (at < bytes.length && bytes[at] !== QUOTE) at += bytes[at] === BACKSLASH ? 2 : 1;
    at = bytes.indexOf(QUOTE, at + 1) + 1;
  }
  return found;
}

export function readSnapshot(file: string): SnapshotFile {
  const bytes = readBytes(file);
  const head = `${bytes.toString("latin1", 0, startOf(bytes, "nodes"))}]}`;
  const { meta, node_count: nodeCount, edge_count: edgeCount } = JSON.parse(head).snapshot;
  return {
    meta,
    nodes: readNumbers(bytes, "nodes", nodeCount * meta.node_fields.length),
    edges: readNumbers(bytes, "edges", edgeCount * meta.edge_fields.length),
    findStrings: (...wanted) => findStrings(bytes, wanted),
  };
}
