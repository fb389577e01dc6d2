// A deep comparison can go wrong only where a set or map meets another, so it has two sides.
import { ts } from "ts-morph";
import type { Flow } from "../find/flow.js";
import { bare, type Call, isCall, lastName } from "../find/syntax.js";
import { DEEP, type Demand, demands, SELF } from "./demands.js";
import { examinedBy, fateOf } from "./looks.js";
import {
  CALLED,
  type Origin,
  DEEP_ASSERTION,
  isDeepAssertion,
  isPlatform,
  isTesting,
  nameOf,
} from "./known.js";
import type { Origins } from "./origins.js";

export interface Comparison {
  name: string;
  sides: [Demand[], Demand[]];
  /** Whether two of one lean class compare as the built-ins do, as in Jest and Vitest. */
  knowsItsOwn: boolean;
  /** Whether a side is `{}`, which is all that a lean one shows of itself. */
  hasEmptyObject: boolean;
}

/** The `a` of `expect(a).not.toEqual(b)`, or of `a.should.eql(b)`. */
function subjectsOf(call: Call): readonly ts.Node[] {
  let link = bare(call.expression);
  while (ts.isPropertyAccessExpression(link)) {
    if (link.name.text === "should") return [link.expression];
    link = bare(link.expression);
  }
  return isCall(link) && lastName(link.expression) !== "require" ? (link.arguments ?? []) : [];
}

/** What a mock has been called with, in the file that checks it. */
function givenToMocks(call: Call, all: Origins, flow: Flow): ts.Node[] {
  const isMock = (origin: Origin): boolean =>
    isTesting(origin) &&
    origin.path.at(-1) === CALLED &&
    /^(fn|spy|stub|createSpy)$/.test(nameOf(origin));
  return flow.calls
    .withArguments()
    .filter((one) =>
      all
        .of(one.expression)
        .some((origin) => isMock(origin) && origin.file === call.getSourceFile()),
    )
    .flatMap((one) => [...one.arguments!]);
}

const mocked = new WeakMap<ts.SourceFile, ts.Node[]>();

export function comparisonOf(
  call: Call,
  origins: Origin[],
  all: Origins,
  flow: Flow,
): Comparison | undefined {
  const written = lastName(call.expression) ?? "";
  if (origins.some((one) => !isTesting(one) && !isPlatform(one))) return undefined;
  const isDeep = (origin: Origin): boolean =>
    origin.path.at(-1) !== CALLED &&
    (isTesting(origin)
      ? isDeepAssertion(["", ...origin.path])
      : DEEP_ASSERTION.test(nameOf(origin)));
  const origin = origins.find(isDeep);
  if (!origin && !DEEP_ASSERTION.test(written) && !/^eql$/.test(written)) return undefined;

  const name = origin ? nameOf(origin) : written;
  const [first, ...rest] = call.arguments!;
  let subjects = subjectsOf(call);
  const others = subjects.length > 0 ? call.arguments! : rest.slice(0, 1);
  if (/Called.*With/.test(name)) {
    const file = call.getSourceFile();
    if (!mocked.has(file)) mocked.set(file, givenToMocks(call, all, flow));
    subjects = mocked.get(file)!;
  } else if (subjects.length === 0) subjects = [first!];
  const isEmpty = (node: ts.Node): boolean =>
    ts.isObjectLiteralExpression(node) && node.properties.length === 0;
  const knowsItsOwn = /^to[A-Z]/.test(name);
  return {
    name,
    sides: [demands(subjects, DEEP), demands(others, DEEP)],
    knowsItsOwn,
    hasEmptyObject: !knowsItsOwn && [...subjects, ...others].some(isEmpty),
  };
}

/** The comparison that a test of a value's class is, if it holds that against the classes of other values alone. */
export function classComparison(test: ts.Node, all: ts.Node[]): Comparison | undefined {
  const scopeOf = (node: ts.Node): ts.Node | undefined => ts.findAncestor(node, ts.isFunctionLike);
  const [scope, ours] = [scopeOf(test), examinedBy(test)!];
  if (
    !scope ||
    fateOf(test) !== "compared" ||
    /(?<!instanceof |new |object )\b(Set|Map)\b/.test(scope.getText())
  )
    return undefined;
  const theirs = all
    .filter((one) => scopeOf(one) === scope)
    .map((one) => examinedBy(one)!)
    .filter((one) => one.getText() !== ours.getText());
  if (theirs.length === 0) return undefined;
  return {
    name: "",
    sides: [demands([ours], SELF), demands(theirs, SELF)],
    knowsItsOwn: true,
    hasEmptyObject: false,
  };
}
