// Keeps the scopes of one script, which is analyzed ten times.
import fs from "node:fs";
import { parse } from "espree";
import { analyze } from "./lib/index.js";
import { measure } from "./measure.mjs";

const script = JSON.parse(fs.readFileSync("input.json", "utf8"));
const tree = parse(script, { ecmaVersion: 2022, range: true });

const startOf = (reference) => reference.identifier.start;

measure(
  () => Array.from({ length: 10 }, () => analyze(tree, { ecmaVersion: 2022 })),
  (managers) =>
    managers
      .flatMap((manager) => manager.scopes)
      .map(({ type, set, through, references, childScopes }) => [
        [type, childScopes.length, through.map(startOf), references.map(startOf)],
        Array.from(set, ([name, one]) => [name, one.defs.length, one.references.map(startOf)]),
      ]),
);
