// Keeps the trees of web pages.
import fs from "node:fs";
import { parse, serialize } from "./lib/index.js";
import { measure } from "./measure.mjs";

const pages = JSON.parse(fs.readFileSync("input.json", "utf8"));

measure(
  () => pages.map((page) => parse(page)),
  (trees) => trees.map((tree) => serialize(tree)),
);
