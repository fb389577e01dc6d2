import fc from "fast-check";
import {
  amount,
  callback,
  fixed,
  json,
  lists,
  MAX_FILL,
  type Meddling,
  mostly,
  oneOf,
  optional,
  orNoFunction,
  seldom,
  self,
  source,
  withoutArguments,
} from "../arguments.js";
import { type Argument, invoke, type Model, type Side, type Subject } from "../model.js";
import { RangeSet } from "../reference/range-set.js";
import { type ElementName, limitsOf } from "../reference/rules.js";
import { SET_ALGEBRA } from "../reference/set-algebra.js";
import { setLike } from "./set-like.js";

const WITH_OPERAND = Object.keys(SET_ALGEBRA);

/** The elements, or the first few of a set that has many. */
function firstValues(set: Subject): unknown[] {
  const first: unknown[] = [];
  for (const value of set as never as Iterable<unknown>) if (first.push(value) === MAX_FILL) break;
  return first;
}

export function rangeSetModel(element: ElementName, capacity: number): Model {
  const [min, max] = limitsOf(element);
  const wide = element.endsWith("64");
  const typed = (value: bigint): unknown => (wide ? value : Number(value));
  // Near 0, near both ends of the type, and where a u32 turns negative as an int32.
  const nearEdge = fc.tuple(fc.constantFrom(min, max / 2n - 2n, max - 4n), fc.bigInt(0n, 4n));
  const valid = mostly(
    fc.bigInt(0n, 40n),
    nearEdge.map(([edge, step]) => edge + step),
  );
  const invalid = fc.constantFrom(typed(min - 1n), typed(max + 1n), 1.5, NaN, "3", wide ? 3 : 3n);
  const values = fc.oneof(
    { weight: 12, arbitrary: valid.map(typed) },
    { weight: 1, arbitrary: invalid },
  );
  const narrow = fc
    .tuple(valid, fc.bigInt(0n, 4n))
    .map(([lo, width]) => [lo, lo + width > max ? max : lo + width].map(typed));
  const spaced = (index: number): unknown[] =>
    [index * 3, index * 3 + (index % 2)].map((bound) => typed(BigInt(bound % 126)));
  const pairs = lists(mostly(narrow, fc.tuple(values, values)), capacity, spaced);
  const made = lists(narrow, capacity, spaced).map(
    (ranges) => (side: Side) => side.create("fromRanges", ranges),
  );
  const few = fc.array(values, { maxLength: 8 });
  const meddlings: Meddling[] = [
    { text: "clears", run: (set) => invoke(set, "clear") },
    { text: "inserts 2 to 9", run: (set) => invoke(set, "insertRange", typed(2n), typed(9n)) },
  ];
  const native = fc.oneof(
    few.map((items) => () => new Set(items)),
    fc.constant((side: Side) => new Set(firstValues(side.subject))),
  );
  const comparable = mostly<Argument>(fc.oneof(made, made, native), self, self, oneOf(null, [1]));
  const other = fc.oneof(comparable, comparable, setLike(few, meddlings));
  const arrayLike = few.map((items) => () => ({ ...items, length: items.length }));
  const contents = mostly<Argument>(source(few, []), arrayLike, oneOf(null, undefined, 2, {}));
  const value = fixed(values);
  // Mostly a little above the first argument, so that ranges are narrow and sets have many.
  const lo = values.map((chosen) => (side: Side) => (side.log.push(chosen), chosen));
  const above = fc.bigInt(0n, 5n).map((width) => (side: Side) => {
    const first = side.log.at(-1);
    return typeof first === "bigint" ? first + width : Number(first) + Number(width);
  });
  const range = [lo, mostly<Argument>(above, value)];
  const limit = mostly(value, oneOf(Infinity, -Infinity, undefined, null, -0));
  const limits = [optional(limit), optional(limit)];

  return {
    reference: (items?: unknown) => new RangeSet(element, capacity, items),
    factories: {
      new: [optional(mostly(contents, self))],
      from: [contents, seldom(orNoFunction(callback(values, []))), optional(oneOf("receiver"))],
      fromRanges: [source(pairs, [])],
      fromValidRanges: [source(pairs, [])],
      withCapacity: [amount(capacity)],
      fromJSON: [
        json(
          [[1, 2]],
          [[2, 1]],
          [[1]],
          [
            [1, 2],
            [3, 4],
          ],
          [["1", "2"]],
          [[0, 2 ** 32]],
        ),
      ],
    },
    methods: {
      ...withoutArguments(
        "min",
        "max",
        "keys",
        "values",
        "iterator",
        "clear",
        "clone",
        "shrinkToFit",
        "toString",
        "toJSON",
      ),
      ...Object.fromEntries(WITH_OPERAND.map((method) => [method, [other]])),
      equals: [comparable],
      ranges: limits,
      rangesReversed: limits,
      gaps: limits,
      overlaps: [limit, limit],
      has: [value],
      insert: [value],
      remove: [value],
      hasRange: range,
      insertRange: range,
      removeRange: range,
    },
    favourites: ["insert", "insertRange", "insertRange", "removeRange", "has"],
    // An operand that claims to be larger is shown every element.
    allows: (reference, method, [operand]) =>
      !WITH_OPERAND.includes(method) ||
      operand instanceof RangeSet ||
      Number(reference.size) <= 9999,
    properties: ["size", "rangeCount", "isEmpty", "spilled", "capacity", "inlineCapacity"],
    contents: (set) => [...(invoke(set, "ranges") as Iterable<unknown>)],
    ...(capacity <= MAX_FILL && {
      rebuild: (side) => side.create("fromRanges", invoke(side.subject, "ranges")),
    }),
  };
}
