// The places where a lean set or map would not do what the native one does. See docs/lean.md.
import { ts } from "ts-morph";
import type { Flow } from "./flow.js";
import { bare, type Call, hasBody, isWritten, lastName, receiverOf } from "./syntax.js";

export interface Sink {
  /** What to call it in a message. */
  name: string;
  node: ts.Node;
  values: readonly ts.Node[];
  /** It is a danger only if a native set or map is in this, with which the values are compared. */
  against?: ts.Node;
  /** It is a danger only to maps whose keys are objects. */
  copiesKeys?: boolean;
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

export function findSinks({ catalog, calls }: Flow): Sink[] {
  const { checker, stores } = catalog;
  const isOwn = (call: Call): boolean =>
    calls.targetsOf(call).some((target) => hasBody(target) && isWritten(target));
  const foreign = (names: string[], inFile?: RegExp): Call[] => {
    const files = new Map<ts.SourceFile, boolean>();
    return names
      .flatMap((name) => catalog.calls.get(name) ?? [])
      .filter((call) => {
        const file = call.getSourceFile();
        if (!files.has(file)) files.set(file, inFile?.test(file.text) ?? true);
        return files.get(file) && !isOwn(call);
      });
  };
  const sinkOf = (call: Call, name = lastName(call.expression)!): Sink => ({
    name,
    node: call,
    values: call.arguments ?? [],
  });
  const isObjectStore = (call: Call): boolean =>
    /objectStore/i.test(
      `${receiverOf(call)?.getText()} ${checker.typeToString(checker.getTypeAtLocation(receiverOf(call) ?? call))}`,
    );

  return [
    ...FUNCTIONS.flatMap(([names, inFile]) => foreign(names, inFile)).map((call) => sinkOf(call)),
    ...foreign(["put", "add"], /objectStore/i)
      .filter(isObjectStore)
      .map((call) => sinkOf(call, "IndexedDB")),
    ...foreign(["call", "apply"], /(Set|Map)\.prototype/).flatMap((call) => {
      const method = receiverOf(call)?.getText() ?? "";
      const values = call.arguments?.slice(0, 1) ?? [];
      return /^(Set|Map)\.prototype\b/.test(method) ? { name: method, node: call, values } : [];
    }),
    ...(stores.get("workerData") ?? []).map(({ value }) => ({
      name: "workerData",
      node: value,
      values: [value],
    })),
    ...classTests(catalog),
    ...foreign(MATCHERS).flatMap((call) => {
      let subject: ts.Node | undefined = receiverOf(call);
      while (subject && ts.isPropertyAccessExpression(subject)) subject = subject.expression;
      const values = subject && ts.isCallExpression(subject) ? subject.arguments : [];
      return (call.arguments ?? []).map((against) => ({ ...sinkOf(call), values, against }));
    }),
    ...foreign(["clone", "cloneDeep"], /["']lodash/).map((call) => ({
      ...sinkOf(call),
      copiesKeys: true,
    })),
  ];
}
