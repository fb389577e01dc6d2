import { builtinElement, ELEMENT_IDS } from "../../generator/model/elements.js";
import { KINDS } from "../../generator/model/kinds.js";
import { renderInto, scratch } from "../helpers/project.js";

const IMPORTED = { type: "Thing", from: "./thing.ts" };
const SMALL = [0, 1, 2, 3, 4, 8];

/** Where arrays turn from literals into typed or filled ones. */
const ARRAY_THRESHOLD = [64, 65];

function entriesFor(kind) {
  const { roles, sized, accepts, fieldsUpTo } = KINDS[kind];
  const allowed = (id) => !accepts || accepts.test(builtinElement(id));
  const every =
    roles.length > 0 ? [...ELEMENT_IDS.filter(allowed), ...(accepts ? [] : [IMPORTED])] : ["u8"];
  const entry = (element, capacity, storage = "auto") => {
    // A map's values take another type than its keys, so that the two cannot be mixed up.
    const types = [element, every[(every.indexOf(element) + 5) % every.length]];
    const named = Object.fromEntries(roles.map((role, index) => [role, types[index]]));
    return { kind, ...named, ...(sized && { capacity, storage }) };
  };
  if (!sized) return every.map((element) => entry(element));

  const storages = fieldsUpTo ? ["fields", "array"] : ["auto"];
  const wide = roles.length > 0 ? ["u32", "any", "f64"].filter(allowed) : every;
  const thresholds = (id) => {
    const last = fieldsUpTo?.([builtinElement(id)]);
    return last === undefined ? [] : [last, last + 1];
  };
  // Bytes are packed from capacity 5. The last field may be full or not.
  const packed = [
    ...[4, 6, 7, ...thresholds("u8")].map((capacity) => entry("u8", capacity)),
    entry("i8", 16, "fields"),
  ];
  return [
    ...every.flatMap((element) => storages.map((storage) => entry(element, 5, storage))),
    ...wide.slice(0, 2).flatMap((id) => SMALL.map((capacity) => entry(id, capacity, storages[0]))),
    ...wide.flatMap((id) => thresholds(id).map((capacity) => entry(id, capacity))),
    ...(/Vec$|Deque/.test(kind) ? packed : []),
    ...[0, 1].map((capacity) => entry(every[0], capacity, "array")),
    ...ARRAY_THRESHOLD.map((capacity) => entry(wide[0], capacity, "array")),
    entry(wide.at(-1), 128, "fields"),
    entry(every.at(-1), 200),
  ];
}

export const MATRIX_KINDS = Object.keys(KINDS).filter(
  (kind) => !["TinyVec", "StaticString"].includes(kind),
);

/** Renders every element, storage, small capacity and storage threshold of the given kinds. */
export function renderMatrix(kinds = MATRIX_KINDS, config = {}) {
  const containers = kinds
    .flatMap(entriesFor)
    .map((entry, index) => ({ ...entry, name: `${entry.kind}_${index}` }));
  const folder = scratch({
    "package.json": { type: "module" },
    "thing.ts": "export interface Thing { id: number }\n",
  });
  return renderInto(folder, { containers, ...config });
}
