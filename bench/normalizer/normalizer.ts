import type { Tables } from "./tables.js";

export type Form = "NFC" | "NFD" | "NFKC" | "NFKD";

/** The buffer of pending marks. A mark is its rank above its 21-bit code point. */
export interface MarkBuffer<Buffer> {
  create(): Buffer;
  length(buffer: Buffer): number;
  append(buffer: Buffer, mark: number): unknown;
  at(buffer: Buffer, index: number): number;
  /** Sorts stably. */
  sort(buffer: Buffer, compare: (a: number, b: number) => number): unknown;
  reset(buffer: Buffer): void;
}

/** Sends the normalized code points of `text` to `emit`, one at a time. */
export type Normalize = (text: string, form: Form, emit: (code: number) => void) => void;

/** A streaming normalizer. It uses nothing outside itself, so that each buffer can have a copy. */
export function createNormalizer<Buffer>(tables: Tables, buffer: MarkBuffer<Buffer>): Normalize {
  const { ranks, canonical, compatible, composites } = tables;
  const { create, length, append, at, sort, reset } = buffer;
  const byRank = (a: number, b: number): number => (a >> 21) - (b >> 21);
  const compose = (first: number, second: number): number | undefined =>
    second < 0x300 ? undefined : composites.get(first * 0x110000 + second);

  /** Hands out a starter and its marks, but returns the starter if the next may still join it. */
  function flush(pending: Buffer, composing: boolean, emit: (code: number) => void): number {
    const count = length(pending);
    if (count > 2 || (count === 2 && at(pending, 0) >> 21 > 0)) sort(pending, byRank);
    let starter = at(pending, 0);
    let front = 1;
    if (composing && starter >> 21 === 0) {
      // The marks that stay are only known once the starter is final, so they take a second walk.
      let blocking = 0;
      let composed = starter;
      for (let i = 1; i < count; i++) {
        const mark = at(pending, i);
        const joined = mark >> 21 > blocking ? compose(composed, mark & 0x1fffff) : undefined;
        if (joined === undefined) blocking = mark >> 21;
        else composed = joined;
      }
      if (blocking === 0) return composed;
      emit(composed);
      for (blocking = 0; front < count; front++) {
        const mark = at(pending, front);
        const joined = mark >> 21 > blocking ? compose(starter, mark & 0x1fffff) : undefined;
        if (joined !== undefined) starter = joined;
        else {
          blocking = mark >> 21;
          emit(mark & 0x1fffff);
        }
      }
      return -1;
    }
    emit(starter & 0x1fffff);
    while (front < count) emit(at(pending, front++) & 0x1fffff);
    return -1;
  }

  function accept(
    pending: Buffer,
    code: number,
    composing: boolean,
    emit: (code: number) => void,
  ): void {
    const rank = code < 0x300 ? 0 : ranks[code]!;
    const count = length(pending);
    if (rank === 0 && count > 0) {
      const alone = count === 1 && at(pending, 0) >> 21 === 0;
      const open = alone ? at(pending, 0) : flush(pending, composing, emit);
      reset(pending);
      const joined = composing && open >= 0 ? compose(open, code) : undefined;
      if (joined !== undefined) code = joined;
      else if (open >= 0) emit(open);
    }
    append(pending, (rank << 21) | code);
  }

  return (text, form, emit) => {
    const composing = form === "NFC" || form === "NFKC";
    const decompositions = form.length === 4 ? compatible : canonical;
    const pending = create();
    for (let i = 0; i < text.length; i++) {
      let code = text.charCodeAt(i);
      if (code >= 0xd800 && (code = text.codePointAt(i)!) > 0xffff) i++;
      const parts = code < 0xa0 ? undefined : decompositions.get(code);
      if (parts === undefined) accept(pending, code, composing, emit);
      else for (let j = 0; j < parts.length; j++) accept(pending, parts[j]!, composing, emit);
    }
    const open = length(pending) > 0 ? flush(pending, composing, emit) : -1;
    if (open >= 0) emit(open);
  };
}
