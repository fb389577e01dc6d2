// V8's middle tier inlines one level of calls, so a hot method does its usual work itself.
import path from "node:path";
import { ts } from "ts-morph";
import { expect, test } from "vitest";
import { parse, walk } from "../../generator/draft/syntax.js";
import { readTree, ROOT } from "../helpers/project.js";

const HOT = ["get", "set", "at", "push", "pushBack", "pop", "popBack", "has", "add"];

/** What is called only to fail, to grow, once spilled, or for NaN, a fraction or several values. */
const COLD =
  /^(fail\w+|\$failRow|\$pushAll|\$pushSpilled|\$push|\$append|\$addSpilledSlot|\$spillWith|\$putInHeap|\$findNaN|\$\w*[vV]alueAt|isNaN|trunc|noteEdit)$/;

const SOURCES = readTree(path.join(ROOT, "generated"));

function callsIn(node) {
  const names = new Set();
  walk(node, (one) => {
    if (ts.isCallExpression(one) && !one.getText().startsWith("state.")) {
      names.add((one.expression.name ?? one.expression.argumentExpression ?? one.expression).text);
    }
    // An accessor is a call too, and one that this tier never inlines.
    if (/^(this\.|list\[")\$(len|rest|lastCell)("\])?$/.test(one.getText())) names.add("accessor");
  });
  return [...names];
}

test.each([
  ...["SmallVecU32x4", "SmallVec2", "ArrayVecU8x16", "ArrayVecF64x8", "ArrayDequeU32x8"],
  ...[
    "SliceVecU32",
    "SmallSet2",
    "SmallMapStrToU32x4",
    "LeanSet2",
    "LeanMap2",
    "ArrayVecColumnF32x3",
  ],
  ...["NodeSlots-children", "NodeSlots-observers"],
])("the hot methods of %s call nothing on their common path", (name) => {
  const isList = /Vec(?!Column)|Deque|children/.test(name);
  const classes = parse(SOURCES[`${name}.ts`]).statements.filter(ts.isClassDeclaration);
  const hot = classes
    .flatMap((one) => (isList || one === classes[0] ? [...one.members] : []))
    .filter((member) => [...HOT, "next"].includes(member.name?.getText()));
  // In a class of its own, those names are fields.
  const isFree = (called) =>
    COLD.test(called) ||
    /^(exactArray|fround)$/.test(called) ||
    (called === "accessor" && !name.includes("-"));
  const calls = hot.flatMap((member) =>
    callsIn(member.body)
      .filter((called) => !isFree(called))
      .map((called) => `${member.name.getText()}: ${called}`),
  );
  expect(hot.length).toBeGreaterThan(1);
  expect(calls).toEqual([]);
});
