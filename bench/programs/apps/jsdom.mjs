// Keeps the windows of web pages. They run no script and load nothing.
import fs from "node:fs";
import jsdom from "./lib/api.js";
import { measure } from "./measure.mjs";

const pages = JSON.parse(fs.readFileSync("input.json", "utf8"));

measure(
  () => pages.map((page) => new jsdom.JSDOM(page, { virtualConsole: new jsdom.VirtualConsole() })),
  (windows) => windows.map((window) => window.serialize()),
);
