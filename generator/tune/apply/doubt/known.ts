// What is known of Node's and the browser's functions, and of the libraries that the tests prove.
import { isBuiltin } from "node:module";
import type { ts } from "ts-morph";
import { readLibrary } from "../../../config/library.js";
import { memoized } from "../find/syntax.js";

/** Where a value that the project does not define comes from. */
export interface Origin {
  /** What is imported, without `node:`. A global has none. */
  module: string | undefined;
  /** The names that lead from there, with `()` for a call. */
  path: string[];
  /** The file that imports it. */
  file: ts.SourceFile;
  /** Whether it was found through a field of an unknown object, by that field's name alone. */
  isGuess?: boolean;
  /** Whether it was found through a parameter, or through a field of no class. */
  isShared?: boolean;
}

export const CALLED = "()";

/** The libraries of test/lean/libraries.test.ts. */
const PROVEN =
  /^(lodash(-es|\.\w+)?|es-toolkit|immer|vue|@vue\/(reactivity|runtime-core)|superjson|pino|winston|react|react-dom)(\/|$)/;

const TESTING =
  /^(assert|test|vitest|@jest\/globals|expect|chai|mocha|ava|tap|tape|should|sinon|bun:test)(\/|$)/;
const TEST_GLOBALS =
  /^(expect|assert\w*|[fx]?(describe|it|test)|suite|specify|context|(before|after)(Each|All)?|jest|vi|jasmine|spyOn|sinon)$/;

const isInBrowser = memoized((name: string): boolean => {
  const declarations = readLibrary("/node_modules/typescript/lib/lib.dom.d.ts") ?? "";
  return [`declare var ${name}:`, `declare function ${name}(`, `declare function ${name}<`].some(
    (one) => declarations.includes(one),
  );
});

/** Whether it is the language's, Node's or the browser's. */
export function isPlatform({ module, path: [name = ""] }: Origin): boolean {
  if (module !== undefined) return isBuiltin(`node:${module}`);
  return (
    name in globalThis ||
    /^(require|module|exports|__(file|dir)name|arguments|gc)$/.test(name) ||
    isInBrowser(name)
  );
}

export function isTesting({ module, path }: Pick<Origin, "module" | "path">): boolean {
  return module === undefined ? TEST_GLOBALS.test(path[0]!) : TESTING.test(module);
}

/** The function's own name, without a `call` or `apply` after it. */
export function nameOf({ module = "", path }: Origin): string {
  const name = path.findLast((one) => ![CALLED, "call", "apply", "default"].includes(one));
  return name ?? /[^/.]*(?=(\.js)?$)/.exec(module)![0];
}

/** What a function of a proven library is a danger to: all, only maps whose keys are objects, or none. */
export function provenVerdict(origin: Origin): "all" | "keys" | "none" | undefined {
  if (!PROVEN.test(origin.module ?? "")) return undefined;
  if (!/^lodash|\/compat/.test(origin.module!)) return "none";
  const name = nameOf(origin);
  if (/^(isSet|isMap|clone(Deep)?With)$/i.test(name)) return "all";
  return /^clone(Deep)?$/i.test(name) ? "keys" : "none";
}

/** The platform's functions that clone or check natively and have names that others have too. */
const NATIVE: [holder: RegExp, name: RegExp][] = [
  [/^v8$/, /^(serialize|writeValue)$/],
  [/^worker_threads$/, /^(setEnvironmentData|postMessageToThread)$/],
  [/^console$/, /^(table|dir)$/],
  [/^(performance|perf_hooks)$/, /^(mark|measure)$/],
  [/^navigation$/, /^(navigate|reload|updateCurrentEntry)$/],
  [/^(Notification|registration)$/, /Notification$/],
];

export function isNative(origin: Origin): boolean {
  const holder = origin.module ?? origin.path[0]!;
  return NATIVE.some(([its, name]) => its.test(holder) && name.test(nameOf(origin)));
}

/** Those that show or lock the fields of their first argument, and not what is in those. */
export function isReflection({ module, path: [holder, name = ""] }: Origin): boolean {
  return (
    !module &&
    /^(Object|Reflect)$/.test(holder!) &&
    /^(freeze|ownKeys|getOwnPropertySymbols|getOwnPropertyDescriptors|setPrototypeOf)$/.test(name)
  );
}

/** The assertions that go into their values. `path` has the names of the whole chain. */
export function isDeepAssertion(path: string[]): boolean {
  const name = path.at(-1)!;
  if (path.includes("deep")) return true;
  const isByIdentity =
    /^(not)?(strict)?equals?$|^(to)?(not)?(contain|includes?|match)$|Snapshot$/i.test(name);
  return !isByIdentity && /equal|eql|same|match|like|With|Property/i.test(name);
}

/** The same, by the names that mean nothing else. */
export const DEEP_ASSERTION =
  /^(not|partial|is)?deep(Strict|Loose)?Equals?$|^to(Strict|Contain)?Equal$|^toMatchObject$/i;
