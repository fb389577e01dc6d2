import { leanMapMethods, leanSetMethods, mapMethods, setMethods } from "../methods/keyed.js";
import { dequeMethods, vectorMethods } from "../methods/lists.js";
import { rangeMethods } from "../methods/ranges.js";
import { rowsOf } from "../methods/rows.js";
import { stringMethods } from "../methods/strings.js";
import type { Row } from "../row.js";

export const methods: Row[] = [
  vectorMethods,
  setMethods,
  mapMethods,
  stringMethods,
  dequeMethods,
  rangeMethods,
].flatMap(rowsOf);

export const leanMethods: Row[] = [leanSetMethods, leanMapMethods].flatMap(rowsOf);
