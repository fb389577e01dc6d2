import fc from "fast-check";
import { type Arguments, mostly, oneOf } from "../arguments.js";
import type { Argument, Side, Syntax } from "../model.js";
import type { ListOptions } from "../reference/list.js";

/** Array's syntax on a vector or deque. */
export function bracketSyntax(
  { arrayLike }: ListOptions,
  position: Arguments,
  value: Arguments,
): Record<string, Syntax> {
  // Any other key would be written as a plain property, as on an array.
  const index = mostly<Argument>(
    fc.nat(999).map((n) => (side: Side) => n % ((side.subject.length as number) + 2)),
    oneOf(40, 1000, 2 ** 20),
  );
  // Without `arrayLike`, low indexes are refused, and every walk meets one.
  const needs = arrayLike ? undefined : "length";
  return {
    readIndex: {
      args: [arrayLike ? fc.oneof(position, index) : oneOf(0, 1, 7)],
      run: (list, at) => list[at as string],
      spell: (at) => `it[${at}]`,
      needs,
    },
    writeIndex: {
      args: [arrayLike ? index : oneOf(0, 1, 7), value],
      run: (list, at, item) => void (list[at as string] = item),
      spell: (at, item) => `it[${at}] = ${item}`,
      needs,
    },
    writeLength: {
      args: [position],
      run: (list, length) => void (list.length = length),
      spell: (length) => `it.length = ${length}`,
      needs: "length",
    },
    spreadInConcat: {
      args: [],
      run: (list) => ([] as unknown[]).concat(list),
      spell: () => "[].concat(it)",
      needs: "length",
    },
  };
}
