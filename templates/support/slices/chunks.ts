import { checkFunction } from "../core/checks.js";
import { checkSlice, checkSize, type ReadableSlice } from "./types.js";

// The exported functions are not generators themselves, so that a bad argument throws at once.

function* forward<T>(
  vec: ReadableSlice<T>,
  size: number,
  step: number,
  least: number,
): IterableIterator<T[]> {
  for (let start = 0; start + least <= vec.length; start += step) {
    yield vec.slice(start, start + size);
  }
}

function* backward<T>(vec: ReadableSlice<T>, size: number, least: number): IterableIterator<T[]> {
  for (let end = vec.length; end >= least; end = Math.min(end - size, vec.length)) {
    yield vec.slice(Math.max(end - size, 0), end);
  }
}

function* runs<T>(vec: ReadableSlice<T>, joined: (a: T, b: T) => unknown): IterableIterator<T[]> {
  for (let start = 0, end = 1; start < vec.length; start = end++) {
    while (end < vec.length && joined(vec.getUnchecked(end - 1), vec.getUnchecked(end))) end++;
    yield vec.slice(start, end);
  }
}

/** Every run of `size` neighbours, overlapping. */
export function windows<T>(vec: ReadableSlice<T>, size: number): IterableIterator<T[]> {
  checkSize(checkSlice(vec, "windows"), "windows", size);
  return forward(vec, size, 1, size);
}

/** Pieces of `size` items from the front. The last may be shorter. */
export function chunks<T>(vec: ReadableSlice<T>, size: number): IterableIterator<T[]> {
  checkSize(checkSlice(vec, "chunks"), "chunks", size);
  return forward(vec, size, size, 1);
}

/** Like `chunks`, without a shorter last piece. */
export function chunksExact<T>(vec: ReadableSlice<T>, size: number): IterableIterator<T[]> {
  checkSize(checkSlice(vec, "chunksExact"), "chunksExact", size);
  return forward(vec, size, size, size);
}

/** Pieces of `size` items from the back. The last may be shorter. */
export function rchunks<T>(vec: ReadableSlice<T>, size: number): IterableIterator<T[]> {
  checkSize(checkSlice(vec, "rchunks"), "rchunks", size);
  return backward(vec, size, 1);
}

/** Like `rchunks`, without a shorter last piece. */
export function rchunksExact<T>(vec: ReadableSlice<T>, size: number): IterableIterator<T[]> {
  checkSize(checkSlice(vec, "rchunksExact"), "rchunksExact", size);
  return backward(vec, size, size);
}

/** The longest runs in which every two neighbours are `joined`. */
export function chunkBy<T>(
  vec: ReadableSlice<T>,
  joined: (a: T, b: T) => unknown,
): IterableIterator<T[]> {
  checkFunction(checkSlice(vec, "chunkBy"), "chunkBy", joined);
  return runs(vec, joined);
}
