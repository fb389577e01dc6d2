// The program of jsdom.mjs, with the library as a dependency.
import fs from "node:fs";
import jsdom from "jsdom";
import { measure } from "./measure.mjs";

const pages = JSON.parse(fs.readFileSync("input.json", "utf8"));

measure(
  () => pages.map((page) => new jsdom.JSDOM(page, { virtualConsole: new jsdom.VirtualConsole() })),
  (windows) => windows.map((window) => window.serialize()),
);
