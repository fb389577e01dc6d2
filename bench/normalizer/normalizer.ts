import type { Tables } from "./tables.js";

export type Form = "NFC" | "NFD" | "NFKC" | "NFKD";

/** The buffer of pending marks. A mark is a code point and the rank of its combining class. */
export interface MarkBuffer<Buffer, Mark> {
  create(): Buffer;
  length(buffer: Buffer): number;
  append(buffer: Buffer, rank: number, code: number): unknown;
  at(buffer: Buffer, index: number): Mark;
  rankOf(mark: Mark): number;
  codeOf(mark: Mark): number;
  /** Sorts stably. */
  sort(buffer: Buffer, compare: (a: Mark, b: Mark) => number): unknown;
  reset(buffer: Buffer): void;
}

/** Sends the normalized code points of `text` to `emit`, one at a time. */
export type Normalize = (text: string, form: Form, emit: (code: number) => void) => void;

/** A streaming normalizer. It uses nothing outside itself, so that each buffer can have a copy. */
export function createNormalizer<Buffer, Mark>(
  tables: Tables,
  buffer: MarkBuffer<Buffer, Mark>,
): Normalize {
  const { ranks, canonical, compatible, composites } = tables;
  const { create, length, append, at, rankOf, codeOf, sort, reset } = buffer;
  const byRank = (a: Mark, b: Mark): number => rankOf(a) - rankOf(b);
  const compose = (first: number, second: number): number | undefined =>
    second < 0x300 ? undefined : composites.get(first * 0x110000 + second);

  /** Hands out a starter and its marks, but returns the starter if the next may still join it. */
  function flush(pending: Buffer, composing: boolean, emit: (code: number) => void): number {
    const count = length(pending);
    if (count > 2 || (count === 2 && rankOf(at(pending, 0)) > 0)) sort(pending, byRank);
    const first = at(pending, 0);
    let starter = codeOf(first);
    let front = 1;
    if (composing && rankOf(first) === 0) {
      // The marks that stay are only known once the starter is final, so they take a second walk.
      let blocking = 0;
      let composed = starter;
      for (let i = 1; i < count; i++) {
        const mark = at(pending, i);
        const joined = rankOf(mark) > blocking ? compose(composed, codeOf(mark)) : undefined;
        if (joined === undefined) blocking = rankOf(mark);
        else composed = joined;
      }
      if (blocking === 0) return composed;
      emit(composed);
      for (blocking = 0; front < count; front++) {
        const mark = at(pending, front);
        const joined = rankOf(mark) > blocking ? compose(starter, codeOf(mark)) : undefined;
        if (joined !== undefined) starter = joined;
        else {
          blocking = rankOf(mark);
          emit(codeOf(mark));
        }
      }
      return -1;
    }
    emit(starter);
    while (front < count) emit(codeOf(at(pending, front++)));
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
      const first = at(pending, 0);
      const open =
        count === 1 && rankOf(first) === 0 ? codeOf(first) : flush(pending, composing, emit);
      reset(pending);
      const joined = composing && open >= 0 ? compose(open, code) : undefined;
      if (joined !== undefined) code = joined;
      else if (open >= 0) emit(open);
    }
    append(pending, rank, code);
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
