import { leanMapMethods, leanSetMethods, mapMethods, setMethods } from "../methods/keyed.js";
import { columnMethods } from "../methods/columns.js";
import { dequeMethods, fixedVectorMethods, vectorMethods } from "../methods/lists.js";
import { rangeMethods } from "../methods/ranges.js";
import { rowsOf } from "../methods/rows.js";
import { stringMethods } from "../methods/strings.js";
import type { Row } from "../row.js";

export const methods: Row[] = [
  vectorMethods,
  setMethods,
  mapMethods,
  stringMethods,
  fixedVectorMethods,
  dequeMethods,
  columnMethods,
  rangeMethods,
].flatMap(rowsOf);

export const leanMethods: Row[] = [leanSetMethods, leanMapMethods].flatMap(rowsOf);
