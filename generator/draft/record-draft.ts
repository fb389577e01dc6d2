import type { Element } from "../model/elements.js";
import type { Draft } from "./draft.js";
import type { Export } from "./support.js";
import { render } from "./templates.js";

const FUNCTIONS = [
  "PlainRecord",
  "toRecord",
  "isIdenticalRecord",
  "isSameRecord",
  "compareRecords",
  "recordToJson",
  "recordFromJson",
];

/** What a record's module offers. A class holds one kind of record, so the names need not differ. */
export function recordFunctions(module: string): Export[] {
  return FUNCTIONS.map((name) => ({ name, module, isType: false }));
}

/** A record's module: its interface, and those of its functions that classes use. */
export function recordDraft(record: NonNullable<Element["record"]>, used: string[]): Draft {
  return {
    path: record.name,
    name: record.name,
    roots: used,
    render(scope, name) {
      const fields = record.fields.map((field) => ({
        ...field,
        element: scope.element(field.element),
      }));
      const { generics } = scope;
      return render("record", {
        name,
        exported: record.name,
        generics,
        self: name + generics,
        fields,
      });
    },
  };
}
