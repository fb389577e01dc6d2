import fs from "node:fs";
import path from "node:path";
import { defaultTreeAdapter, parse, parseFragment, serialize } from "parse5";
import { describe, expect, test } from "vitest";
import { holding } from "../helpers/kinds.js";
import { classesOf, ROOT } from "../helpers/project.js";

const ENTRIES = [
  { name: "Children", kind: "SmallVec", element: "any", capacity: 2 },
  { name: "Bytes", kind: "SmallVec", element: "u8", capacity: 8 },
  { name: "Fixed", kind: "ArrayVec", element: "u8", capacity: 5000 },
  { name: "Ring", kind: "ArrayDeque", element: "u8", capacity: 5000 },
  { name: "Borrowed", kind: "SliceVec", element: "u8" },
];
const made = await classesOf(
  ...ENTRIES.map((entry) => ({ ...entry, arrayLike: true })),
  "SmallVec2",
);

describe.each(ENTRIES)("a $kind of $element", ({ name }) => {
  test.each([2, 4000])("of %i items is read as an array is", (length) => {
    const items = Array.from({ length }, (_, index) => index % 251);
    const list = holding(made[name], items);
    expect([...Buffer.from(list)]).toEqual(items);
    expect(Array.prototype.slice.call(list)).toEqual(items);
    expect([].concat(list)).toEqual(items);
    expect([list[length - 1], list[length], list[-1]]).toEqual([
      items.at(-1),
      undefined,
      undefined,
    ]);
  });

  test("is written as an array is, but takes no hole", () => {
    const list = holding(made[name], [1, 2, 3]);
    list[0] = 7;
    list[list.length] = 8;
    for (const index of [5, 100, 100_000]) expect(() => (list[index] = 9)).toThrow(RangeError);
    expect(() => (list.length = 5)).toThrow(RangeError);
    expect(list.toArray()).toEqual([7, 2, 3, 8]);
    list.length = 1;
    expect([list.toArray(), list[1]]).toEqual([[7], undefined]);
  });

  test("shows no index to for...in", () => {
    const keys = [];
    for (const key in holding(made[name], [1, 2, 3])) keys.push(key);
    expect(keys.filter((key) => /^\d/.test(key))).toEqual([]);
  });
});

test("brackets alone can build a long vector", () => {
  const list = new made.Children();
  for (let i = 0; i < 3000; i++) list[list.length] = i;
  expect(list.toArray()).toEqual([...Array(3000).keys()]);
});

test("an instance has no more fields, and other classes still refuse brackets", () => {
  const items = [...Array(3000).keys()];
  const plain = new made.SmallVec2(items);
  expect(Reflect.ownKeys(new made.Children(items))).toEqual(Reflect.ownKeys(plain));
  expect(() => plain[0]).toThrow(TypeError);
});

describe("as the childNodes of parse5's default adapter", () => {
  const makers = ["createDocument", "createDocumentFragment", "createElement"].map((maker) => [
    maker,
    (...args) => ({ ...defaultTreeAdapter[maker](...args), childNodes: new made.Children() }),
  ]);
  const treeAdapter = { ...defaultTreeAdapter, ...Object.fromEntries(makers) };
  const folder = path.join(ROOT, "node_modules/htmlparser-benchmark/files");
  const pages = fs
    .readdirSync(folder)
    .sort()
    .filter((_, index) => index % 40 === 0);

  function expectSameOutput(read, html) {
    const tree = read(html, { treeAdapter });
    expect(tree.childNodes).toBeInstanceOf(made.Children);
    expect(serialize(tree, { treeAdapter })).toBe(serialize(read(html)));
  }

  test.each(pages)("the page %s comes out the same", (page) => {
    expectSameOutput(parse, fs.readFileSync(path.join(folder, page), "utf8"));
  });

  test.each([
    "<b>1<p>2</b>3</p>4",
    "<a href=x><div><i>1<a href=y>2</div>3</i>4",
    "<table>a<b>b<tr>c<td>d</table>e</b>",
    "<table><tr><td>1</td></tr>x<div>y</div>z<tr><td>2</table>",
    "<!doctype html><p>1<frameset><template><td>2</template><select><b>3<option>4",
    `<b><div>${"<br>x".repeat(500)}</b>y</div>`,
    `<div>${"<hr>".repeat(500)}<table>late<i>r</table>`,
  ])("misnested markup %# comes out the same", (html) => {
    expectSameOutput(parse, html);
    expectSameOutput(parseFragment, html);
  });
});
