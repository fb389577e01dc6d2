import fc from "fast-check";
import {
  badNumber,
  callback,
  comparator,
  fixed,
  json,
  jsonLists,
  lists,
  type Meddling,
  mostly,
  OMITTED,
  oneOf,
  optional,
  self,
  withoutArguments,
} from "../arguments.js";
import { invoke, type Model, type Side } from "../model.js";
import { Column } from "../reference/column.js";
import type { ListOptions } from "../reference/list.js";
import { toJson } from "../reference/rules.js";
import { sampleAt, samples, soughtSamples } from "../samples.js";
import { fieldCommands } from "./records.js";

export function columnModel(options: ListOptions): Model {
  const { element, capacity, spills } = options;
  const sample = (index: number): unknown => sampleAt(element, index);
  const row = mostly(oneOf(0, 0, 1, 2), badNumber, oneOf(3, 4));
  const rows = mostly(fixed(fc.integer({ min: 1, max: 4 })), oneOf(0, -1, 1.5, NaN));
  const index = mostly(fixed(fc.nat(Math.min(capacity, 8) + 2)), badNumber);
  const value = fixed(samples(element));
  const sought = fixed(soughtSamples(element));
  const seldom = mostly(oneOf(OMITTED), value);
  // Rows that are about to fill their inline slots, or an overflow block.
  const nearlyFull = (spills ? [capacity, 7, 15, 20] : [capacity]).map((size) =>
    lists(fc.nat(9).map(sample), size, sample),
  );
  const filled = fc.array(fc.oneof(...nearlyFull), { minLength: 1, maxLength: 3 });
  const buffers = fc
    .constantFrom({}, {}, {}, { version: 2 }, { layout: "other" }, { rows: -1 })
    .map((damage) => (side: Side) => ({
      ...(invoke(side.subject, "toBuffers") as object),
      ...damage,
    }));
  const meddlings: Meddling[] = [
    { text: "clears", run: (column) => invoke(column, "clear") },
    { text: "pops row 0", run: (column) => invoke(column, "pop", 0) },
    {
      text: "pushes to row 0",
      run: (column) => invoke(column, spills ? "push" : "tryPush", 0, sample(3)),
    },
  ];
  return {
    reference: (count?: number) => new Column(options, count),
    factories: {
      new: [optional(rows)],
      fromBuffers: [mostly(buffers, oneOf(null))],
      fromJSON: [
        fc.oneof(
          {
            weight: 4,
            arbitrary: fixed(filled.map((all) => all.map((items) => items.map(toJson)))),
          },
          { weight: 1, arbitrary: json([1], ...jsonLists(element).map((list) => [list])) },
        ),
      ],
    },
    methods: {
      ...withoutArguments("addRow", "shrinkToFit", "clear", "clone", "iterator"),
      ...withoutArguments("toString", "toJSON", "toBuffers"),
      ...(!spills && { tryPush: [row, value] }),
      ...fieldCommands(element, [row, index], { pushFields: [row] }),
      resize: [rows],
      equals: [
        fc.oneof(
          self,
          oneOf(null),
          fc.constant((side: Side) => invoke(side.subject, "clone")),
          fc.constant((side: Side) => side.create("new", side.subject.rows)),
        ),
      ],
      lengthOf: [row],
      push: [row, mostly(value, value, oneOf(OMITTED)), seldom, optional(value)],
      pop: [row],
      get: [row, index],
      set: [row, index, value],
      insert: [row, index, value],
      remove: [row, index],
      swapRemove: [row, index],
      includes: [row, sought, optional(index)],
      indexOf: [row, sought, optional(index)],
      truncate: [row, index],
      sort: [row, optional(mostly(comparator, oneOf(null, 3)))],
      forEach: [row, callback(fc.boolean(), meddlings), optional(oneOf("thisArg"))],
      toArray: [row],
    },
    favourites: ["push", "push", "push", "push", "insert", "pop", "truncate"],
    properties: ["rows", "isEmpty"],
    contents: (column) => [...(column as unknown as Iterable<unknown>)],
    rebuild: (side) => invoke(side.subject, "clone") as Side["subject"],
  };
}
