// Holds web pages as observable trees, with a reaction for each element, and then edits them.
import fs from "node:fs";
import { autorun, observable, runInAction, toJS } from "./dist/mobx.mjs";
import { measure } from "./measure.mjs";

function* elementsOf(element) {
  yield element;
  for (const child of element.children) if (child.tag) yield* elementsOf(child);
}

function show(page, log) {
  const tree = observable(page);
  for (const element of elementsOf(tree)) {
    autorun(() => {
      const texts = element.children.map((child) => child.tag ?? child.text);
      log.characters += JSON.stringify([element.tag, { ...element.attributes }, texts]).length;
      log.runs++;
    });
  }
  runInAction(() => {
    for (const element of elementsOf(tree)) {
      if (element.tag === "a") element.attributes.rel = "nofollow";
      if (element.tag === "p") element.children.push({ text: "¶" });
    }
  });
  return tree;
}

measure(
  () => {
    const log = { runs: 0, characters: 0 };
    return [
      log,
      ...JSON.parse(fs.readFileSync("input.json", "utf8")).map((page) => show(page, log)),
    ];
  },
  (results) => results.map((one) => toJS(one)),
);
