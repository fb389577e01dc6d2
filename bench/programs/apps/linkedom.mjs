// Keeps the documents of web pages.
import fs from "node:fs";
import { parseHTML } from "./esm/index.js";
import { measure } from "./measure.mjs";

const pages = JSON.parse(fs.readFileSync("input.json", "utf8"));

measure(
  () => pages.map((page) => parseHTML(page).document),
  (documents) => documents.map((document) => document.toString()),
);
