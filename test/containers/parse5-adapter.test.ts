import fc from "fast-check";
import { defaultTreeAdapter, parse, parseFragment, serialize } from "parse5";
import { describe, expect, test } from "vitest";
import { NODE_SLOTS } from "../../bench/classes.js";
import { createAdapter } from "../../bench/parse5/adapter.js";
import { readPages } from "../../bench/parse5/corpus.js";
import { arrayLists, embeddedLists } from "../../bench/parse5/lists.js";
import { classesOf } from "../helpers/project.js";

const { NodeSlots } = await classesOf(NODE_SLOTS);

const roundTrip = (html, treeAdapter, read = parse) =>
  serialize(read(html, { treeAdapter }), { treeAdapter });

const pages = readPages().filter((_, i) => i % 8 === 0);
const expected = pages.map((page) => roundTrip(page, defaultTreeAdapter));

// Between them they reach foster parenting, the adoption agency, merged attributes and foreign content.
const PIECES = [
  ...["<!doctype html>", "<html lang=en a=1>", "<body a=2 b c>", "<!--note-->", "text", " "],
  ...[
    "<b>",
    "</b>",
    "<i id=x>",
    "</i>",
    "<a href=1 title=2 rel=3>",
    "</a>",
    "<p>",
    "</p>",
    "<div>",
    "</div>",
    "<br>",
  ],
  ...["<table>", "<tr>", "<td>", "</table>", "<template>", "</template>", "<frameset>"],
  ...["<svg xmlns:xlink=x viewbox=1>", "<use xlink:href=#a xml:lang=en />", "</svg>"],
  ...["<math><annotation-xml encoding=text/html>", "</math>"],
];
const soup = fc
  .array(fc.constantFrom(...PIECES), { maxLength: 40, size: "max" })
  .map((pieces) => pieces.join(""));

/** Each node's source location and attributes, in document order. */
function details(adapter, node) {
  const element = adapter.isElementNode(node);
  const own = [
    adapter.getNodeSourceCodeLocation(node) ?? null,
    element && adapter.getAttrList(node),
  ];
  return [
    own,
    ...(element ? adapter.getChildNodes(node).map((child) => details(adapter, child)) : []),
  ];
}

describe.each([
  ["embedded lists", embeddedLists(NodeSlots)],
  ["exact arrays", arrayLists(false)],
  ["flat arrays", arrayLists(true)],
])("the adapter on %s agrees with parse5's own", (_, Lists) => {
  const adapter = createAdapter(Lists);

  test("on real pages", () => {
    expect(pages.length).toBeGreaterThan(30);
    expect([...pages.keys()].filter((i) => roundTrip(pages[i], adapter) !== expected[i])).toEqual(
      [],
    );
  });

  test("on misnested markup, as a document and as a fragment", () => {
    const property = fc.property(soup, fc.constantFrom(parse, parseFragment), (html, read) => {
      expect(roundTrip(html, adapter, read)).toBe(roundTrip(html, defaultTreeAdapter, read));
    });
    fc.assert(property, { seed: 1, numRuns: 1000 });
  });

  test("on source locations and the namespaces of attributes", () => {
    const property = fc.property(soup, (html) => {
      const [ours, theirs] = [adapter, defaultTreeAdapter].map((treeAdapter) => {
        const document = parse(html, { treeAdapter, sourceCodeLocationInfo: true });
        return treeAdapter.getChildNodes(document).map((node) => details(treeAdapter, node));
      });
      expect(ours).toEqual(theirs);
    });
    fc.assert(property, { seed: 1, numRuns: 200 });
  });
});
