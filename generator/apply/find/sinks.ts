// The places where a lean set or map would not do what the native one does. See docs/lean.md.
import { ts } from "ts-morph";
import type { Flow } from "./flow.js";
import { bare, type Call, lastName, memoized, receiverOf } from "./syntax.js";
import { usesOf } from "./uses.js";

export interface Sink {
  /** What to call it in a message. */
  name: string;
  node: ts.Node;
  values: readonly ts.Node[];
  /** It is a danger only if a native set or map is in this, with which the values are compared. */
  against?: ts.Node;
  /** It is a danger only to maps whose keys are objects. */
  copiesKeys?: boolean;
  /** It is a danger only to the values themselves, and not to what they hold. */
  isShallow?: boolean;
}

/** Functions whose every argument needs to be native, each with a test of the file that calls it. */
const FUNCTIONS: [names: string[], inFile?: RegExp][] = [
  [["structuredClone", "postMessage", "pushState", "replaceState", "isSet", "isMap"]],
  [
    ["deepEqual", "deepStrictEqual", "notDeepEqual", "notDeepStrictEqual"],
    /["'](node:)?(assert|test)\b/,
  ],
  [["cloneWith", "cloneDeepWith"], /["']lodash/],
  [["partialDeepStrictEqual", "isDeepStrictEqual"]],
  [["serialize", "writeValue"], /["'](node:)?v8["']/],
  [["send"], /serialization["']?: *["']advanced/],
];

const MATCHERS = [
  "toEqual",
  "toStrictEqual",
  "toMatchObject",
  "toContainEqual",
  "toHaveBeenCalledWith",
];

const ANY_SINK = new RegExp(
  [
    ...FUNCTIONS.flatMap(([names, inFile]) => inFile?.source ?? names),
    ...MATCHERS,
    "workerData",
  ].join("|"),
);

/** Whether a file that is no part of the build is worth reading for what it does with values. */
export function mayHaveSink(text: string): boolean {
  return ANY_SINK.test(text);
}

/** `Set`, `Map` or the prototype of one. */
function isNativeClass(node: ts.Node): boolean {
  return /^(Set|Map)(\.prototype)?$/.test(node.getText());
}

/** The `x` of `x.constructor`, `x.constructor.name` or `Object.getPrototypeOf(x)`. */
function examined(side: ts.Node): ts.Node | undefined {
  const node = bare(side);
  if (ts.isCallExpression(node))
    return lastName(node.expression) === "getPrototypeOf" ? node.arguments[0] : undefined;
  if (!ts.isPropertyAccessExpression(node)) return undefined;
  if (node.name.text === "name") return examined(node.expression);
  return node.name.text === "constructor" ? node.expression : undefined;
}

function classTests({ comparisons }: Flow["catalog"]): Sink[] {
  return comparisons.flatMap((node) =>
    [
      [node.left, node.right],
      [node.right, node.left],
    ].flatMap(([side, other]) => {
      const value = examined(side!);
      const isTest =
        value && (isNativeClass(other!) || /^["'`](Set|Map)["'`]$/.test(other!.getText()));
      return isTest ? { name: "a test of its class", node, values: [value] } : [];
    }),
  );
}

export function findSinks(flow: Flow): Sink[] {
  const { catalog } = flow;
  const { checker } = catalog;
  const others = ["put", "add", "call", "apply", "clone", "cloneDeep", "freeze"];
  const uses = usesOf(
    flow,
    new Set([...FUNCTIONS.flatMap(([names]) => names), ...MATCHERS, ...others]),
  );
  function sinksFor(names: string[], inFile?: RegExp): (Sink & { node: Call })[] {
    const fits = memoized((file: ts.SourceFile) => inFile?.test(file.text) ?? true);
    return names.flatMap((name) =>
      (uses.get(name) ?? [])
        .filter(({ file }) => fits(file))
        .map(({ call, values }) => ({ name, node: call, values })),
    );
  }
  function isOnObjectStore({ node }: { node: Call }): boolean {
    const receiver = receiverOf(node) ?? node;
    return /objectStore/i.test(
      receiver.getText() + checker.typeToString(checker.getTypeAtLocation(receiver)),
    );
  }

  return [
    ...FUNCTIONS.flatMap(([names, inFile]) => sinksFor(names, inFile)),
    ...sinksFor(["put", "add"], /objectStore/i)
      .filter(isOnObjectStore)
      .map((sink) => ({ ...sink, name: "IndexedDB" })),
    ...sinksFor(["call", "apply"], /(Set|Map)\.prototype/).flatMap(({ node, values }) => {
      const name = receiverOf(node)?.getText() ?? "";
      return /^(Set|Map)\.prototype\b/.test(name) ? { name, node, values: values.slice(0, 1) } : [];
    }),
    ...(catalog.stores.get("workerData") ?? []).map(({ value }) => ({
      name: "workerData",
      node: value,
      values: [value],
    })),
    ...classTests(catalog),
    ...sinksFor(MATCHERS).flatMap((sink) => {
      let subject: ts.Node | undefined = receiverOf(sink.node);
      while (subject && ts.isPropertyAccessExpression(subject)) subject = subject.expression;
      const values = subject && ts.isCallExpression(subject) ? subject.arguments : [];
      return sink.values.map((against) => ({ ...sink, values, against }));
    }),
    ...sinksFor(["clone", "cloneDeep"], /["']lodash/).map((sink) => ({
      ...sink,
      copiesKeys: true,
    })),
    ...sinksFor(["freeze"]).map((sink) => ({ ...sink, isShallow: true })),
  ];
}
