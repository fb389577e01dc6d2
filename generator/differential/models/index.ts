import type { ContainerShape, Model } from "../model.js";
import { columnModel } from "./column.js";
import { mapModel, setModel } from "./keyed.js";
import { dequeModel, sliceModel, vectorModel } from "./lists.js";
import { rangeSetModel } from "./range-set.js";
import { textModel } from "./text.js";

export function modelFor(shape: ContainerShape): Model {
  const { kind, element = "any", key = "any", value = "any", capacity = 0 } = shape;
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
    case "SmallMap":
      return mapModel(key, value, capacity);
    case "ArrayVecColumn":
    case "SmallVecColumn":
      return columnModel({ element, capacity, spills });
    default:
      throw new TypeError(`smallgen/testing knows no kind ${JSON.stringify(kind)}`);
  }
}
