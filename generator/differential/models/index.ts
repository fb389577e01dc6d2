import type { ContainerShape, ElementShape, Model } from "../model.js";
import type { ListOptions } from "../reference/list.js";
import { type Element, type ElementName, typedArrayOf } from "../reference/rules.js";
import { columnModel } from "./column.js";
import { mapModel, setModel } from "./keyed.js";
import { leanArrayModel, leanMapModel, leanSetModel } from "./lean.js";
import { dequeModel, sliceModel, vectorModel } from "./lists.js";
import { rangeSetModel } from "./range-set.js";
import { textModel } from "./text.js";

/** A type of the user's is opaque to its container, unless `as` says how to store it. */
function simpleElement(shape: ElementShape | undefined, role: string): ElementName {
  const imported = typeof shape === "object" && shape !== null && "type" in shape;
  const type = imported ? (shape.as ?? "any") : shape;
  if (typeof type === "string" && (typedArrayOf(type) || ["bool", "string", "any"].includes(type)))
    return type;
  throw new TypeError(`checkContainer: ${JSON.stringify(shape)} is no ${role} type`);
}

function elementOrRecord(shape: ElementShape | undefined): Element {
  if (typeof shape !== "object" || shape === null || !("fields" in shape))
    return simpleElement(shape, "element");
  return Object.fromEntries(
    Object.entries(shape.fields).map(([name, type]) => [name, simpleElement(type, "field")]),
  );
}

export function modelFor(shape: ContainerShape): Model {
  const { kind, capacity = NaN, arrayLike } = shape;
  if (!(capacity >= 0) && kind !== "SliceVec") {
    throw new TypeError(
      'checkContainer: the shape must be an object with one "kind" and one "capacity"',
    );
  }
  const spills = /^(Small|Tiny)/.test(kind);
  const simple = (role: "element" | "key" | "value"): ElementName =>
    simpleElement(shape[role], role);
  const list = (): ListOptions => ({
    element: elementOrRecord(shape.element),
    capacity,
    spills,
    arrayLike,
    lacksFrom: shape.methods?.includes("from") === false,
  });
  switch (kind) {
    case "ArrayVec":
    case "SmallVec":
    case "TinyVec":
      return vectorModel(list());
    case "SliceVec":
      return sliceModel(simple("element"), arrayLike);
    case "ArrayDeque":
      return dequeModel(list());
    case "ArrayString":
    case "StaticString":
    case "TinyString":
      return textModel(capacity, spills);
    case "RangeSet":
      return rangeSetModel(simple("element"), capacity);
    case "SmallSet":
      return setModel(simple("element"), capacity);
    case "SmallMap":
      return mapModel(simple("key"), simple("value"), capacity);
    case "ArrayVecColumn":
    case "SmallVecColumn":
      return columnModel(list());
    case "LeanArray":
      return leanArrayModel(simpleElement(shape.element ?? "any", "element"), capacity);
    case "LeanSet":
      return leanSetModel(capacity);
    case "LeanMap":
      return leanMapModel(capacity);
    default:
      throw new TypeError(`checkContainer: unknown kind ${JSON.stringify(kind)}`);
  }
}
