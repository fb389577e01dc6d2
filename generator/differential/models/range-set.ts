import fc from "fast-check";
import {
  amount,
  fixed,
  json,
  lists,
  MAX_FILL,
  mostly,
  oneOf,
  self,
  source,
  withoutArguments,
} from "../arguments.js";
import { type Argument, invoke, type Model, type Side } from "../model.js";
import { RangeSet } from "../reference/range-set.js";
import { type ElementName, limitsOf } from "../reference/rules.js";

const ALGEBRA = ["union", "intersection", "difference", "symmetricDifference"];
const RELATIONS = ["isSubsetOf", "isSupersetOf", "isDisjointFrom", "equals"];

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
  const other = mostly<Argument>(made, self, self, oneOf(null));
  const value = fixed(values);
  // Mostly a little above the first argument, so that ranges are narrow and sets have many.
  const lo = values.map((chosen) => (side: Side) => (side.log.push(chosen), chosen));
  const above = fc.bigInt(0n, 5n).map((width) => (side: Side) => {
    const first = side.log.at(-1);
    return typeof first === "bigint" ? first + width : Number(first) + Number(width);
  });
  const range = [lo, mostly<Argument>(above, value)];

  return {
    reference: () => new RangeSet(element, capacity),
    factories: {
      new: [],
      from: [source(fc.array(values, { maxLength: 8 }), [])],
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
        "ranges",
        "iterator",
        "clear",
        "clone",
        "shrinkToFit",
        "toString",
        "toJSON",
      ),
      ...Object.fromEntries([...ALGEBRA, ...RELATIONS].map((method) => [method, [other]])),
      has: [value],
      insert: [value],
      remove: [value],
      hasRange: range,
      insertRange: range,
      removeRange: range,
    },
    favourites: ["insert", "insertRange", "insertRange", "removeRange", "has"],
    properties: ["size", "rangeCount", "isEmpty", "spilled", "capacity", "inlineCapacity"],
    contents: (set) => [...(invoke(set, "ranges") as Iterable<unknown>)],
    ...(capacity <= MAX_FILL && {
      rebuild: (side) => side.create("fromRanges", invoke(side.subject, "ranges")),
    }),
  };
}
