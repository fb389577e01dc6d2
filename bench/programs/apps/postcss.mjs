// Keeps the trees of style sheets, five times over.
import fs from "node:fs";
import postcss from "./lib/postcss.js";
import { measure } from "./measure.mjs";

const sheets = JSON.parse(fs.readFileSync("input.json", "utf8"));

measure(
  () => Array.from({ length: 5 }, () => sheets.map((sheet) => postcss.parse(sheet))).flat(),
  (roots) => roots.map((root) => root.toString()),
);
