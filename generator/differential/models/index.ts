import type { ContainerShape, Model } from "../model.js";
import { type ElementName, typedArrayOf } from "../reference/rules.js";
import { columnModel } from "./column.js";
import { mapModel, setModel } from "./keyed.js";
import { dequeModel, sliceModel, vectorModel } from "./lists.js";
import { rangeSetModel } from "./range-set.js";
import { textModel } from "./text.js";

/** A type of the user's is opaque to its container, just as a type parameter is. */
function elementOf(shape: ContainerShape, role: "element" | "key" | "value"): ElementName {
  const type = shape[role];
  if (typeof type === "object" && type !== null) return "any";
  if (type && (typedArrayOf(type) || ["bool", "string", "any"].includes(type))) return type;
  throw new TypeError(`checkContainer: ${JSON.stringify(type)} is no ${role} type`);
}

export function modelFor(shape: ContainerShape): Model {
  const { kind, capacity = NaN } = shape;
  if (!(capacity >= 0) && kind !== "SliceVec") {
    throw new TypeError(
      'checkContainer: the shape must be an object with one "kind" and one "capacity"',
    );
  }
  if (kind === "SmallMap")
    return mapModel(elementOf(shape, "key"), elementOf(shape, "value"), capacity);
  const element = kind?.endsWith("String") ? "u8" : elementOf(shape, "element");
  const spills = /^(Small|Tiny)/.test(kind);
  switch (kind) {
    case "ArrayVec":
    case "SmallVec":
    case "TinyVec":
      return vectorModel({ element, capacity, spills });
    case "SliceVec":
      return sliceModel(element);
    case "ArrayDeque":
      return dequeModel({ element, capacity, spills });
    case "ArrayString":
    case "StaticString":
    case "TinyString":
      return textModel(capacity, spills);
    case "RangeSet":
      return rangeSetModel(element, capacity);
    case "SmallSet":
      return setModel(element, capacity);
    case "ArrayVecColumn":
    case "SmallVecColumn":
      return columnModel({ element, capacity, spills });
    default:
      throw new TypeError(`checkContainer: unknown kind ${JSON.stringify(kind)}`);
  }
}
