// The ways to a parameter or into an object that `Flow` leaves out: callbacks, events, rest parameters and later stores.
import { ts } from "ts-morph";
import type { Store } from "../find/catalog.js";
import { type Flow, isNode, type Step } from "../find/flow.js";
import {
  addTo,
  bare,
  type Call,
  forEachNode,
  hasBody,
  isAssignment,
  isInstalled,
  isWritten,
  lastName,
  memoized,
  receiverOf,
} from "../find/syntax.js";
import { DEEP, type Demand, demands, inward, type Level, outward } from "./demands.js";
import { isPlatform, isTesting } from "./known.js";
import type { Origins } from "./origins.js";
import { mayCall } from "./shapes.js";

type Callee = ts.FunctionLikeDeclaration;

const LISTENING = /^(on|once|(add|prepend)\w*Listener|subscribe)$/;
const EMITTING = ["emit", "publish", "trigger", "fire"];
/** The built-in methods that call back with what they are called on, or with its items. */
const VISITING = /^(forEach|map|flatMap|filter|find\w*|some|every|reduce\w*|sort|toSorted|then)$/;

/** A name that more methods have says nothing about which of them is called. */
const MAX_NAMESAKES = 40;

function eventOf(call: Call): string | undefined {
  const [name] = call.arguments ?? [];
  return name && ts.isStringLiteralLike(name) ? name.text : lastName(name ?? call);
}

function indexOf(parameter: ts.ParameterDeclaration): number {
  return parameter.parent.parameters
    .filter(({ name }) => name.getText() !== "this")
    .indexOf(parameter);
}

function givenAt(call: Call, index: number, isRest: boolean, level: Level): Demand[] {
  const name = lastName(call.expression);
  const values = call.arguments?.slice(name === "call" || name === "apply" ? 1 : 0) ?? [];
  if (name === "apply")
    return demands(values, isRest ? (level > 0 ? [level] : []) : outward(level));
  const spread = values.findIndex(ts.isSpreadElement);
  const isShifted = spread >= 0 && spread < index;
  const fitting = values.slice(
    isShifted ? spread : index,
    isRest || isShifted ? undefined : index + 1,
  );
  return demands(fitting, isRest ? inward(level) : [level]);
}

export class Arguments {
  private readonly flow: Flow;
  private readonly origins: Origins;
  private readonly isCompiled: (file: ts.SourceFile) => boolean;

  constructor(flow: Flow, origins: Origins, isCompiled: Arguments["isCompiled"]) {
    this.isCompiled = isCompiled;
    this.origins = origins;
    this.flow = flow;
  }

  /** The project's functions that an expression may be. */
  readonly functionsAt = memoized((node: ts.Node): Callee[] => {
    const inner = bare(node);
    if (hasBody(inner)) return [inner];
    const bound =
      ts.isCallExpression(inner) && lastName(inner.expression) === "bind" && receiverOf(inner);
    if (bound) return this.functionsAt(bound);
    if (lastName(inner) === undefined) return [];
    const found = [...this.flow.trace(inner), ...this.flow.calls.declaredAs(inner)];
    return [...new Set(found.filter(isNode).filter(hasBody).filter(isWritten))];
  });

  /** The project's functions that a call may run. A method of an unknown object is any of its name. */
  readonly calleesOf = memoized((call: Call): Callee[] => {
    const [name, receiver] = [lastName(call.expression) ?? "", receiverOf(call)];
    if (receiver && /^(call|apply)$/.test(name)) return this.functionsAt(receiver);
    const targets = this.flow.calls.targetsOf(call);
    if (targets.length > 0 && targets.every(isInstalled)) return [];
    const isKnown = targets.some((one) => hasBody(one) || !isWritten(one));
    const named = receiver && !isKnown ? (this.flow.catalog.methods.get(name) ?? []) : [];
    const all = [...new Set([...this.functionsAt(call.expression), ...named])];
    return all.filter((callee) => mayCall(this.flow.catalog.checker, call, callee));
  });

  /** For each function, the calls that may run it, and those outside the project that it is given to. */
  private readonly index = memoized(() => {
    const [calls, handed] = [new Map<ts.Node, Call[]>(), new Map<ts.Node, Call[]>()];
    for (const call of this.flow.calls.withArguments()) {
      const callees = this.calleesOf(call);
      for (const callee of callees) addTo(calls, callee, call);
      const name = lastName(call.expression) ?? "";
      if (callees.length > 0 && !VISITING.test(name) && !LISTENING.test(name)) continue;
      for (const value of call.arguments!) {
        if (
          !hasBody(bare(value)) &&
          ts.isPropertyAccessExpression(value) &&
          !this.flow.calls.declaredAs(value).some(hasBody)
        )
          continue;
        for (const callback of this.functionsAt(value)) addTo(handed, callback, call);
      }
    }
    return { calls, handed };
  });

  /** What a demand on a parameter, or on `arguments`, asks of the calls. */
  to(node: ts.Node, level: Level): Demand[] {
    if (ts.isIdentifier(node) && node.text === "arguments") {
      const callee = ts.findAncestor(node, (one) => hasBody(one) && !ts.isArrowFunction(one));
      return callee ? this.passed(callee, 0, true, level) : [];
    }
    if (!ts.isParameter(node) || !hasBody(node.parent)) return [];
    const callee = node.parent;
    const index = indexOf(node);
    const isRest = node.dotDotDotToken !== undefined;
    const handed = this.index(0).handed.get(callee) ?? [];
    const levels = isRest ? inward(level) : [level];
    return [
      ...this.passed(callee, index, isRest, level),
      ...handed.flatMap((call) => levels.flatMap((one) => this.calledBack(call, one))),
    ];
  }

  /** The steps that a value comes by through no field, and through no call of an unknown object's method. */
  private readonly nearby = memoized((value: ts.Node): Set<Step> => {
    const all = this.flow.trace(value, false);
    const steps = new Set<Step>([value]);
    for (const step of steps) {
      for (const source of this.flow.sourcesOf(step)) {
        if (all.has(source) && !this.isPassedByName(source, step)) steps.add(source);
      }
    }
    return steps;
  });

  private isPassedByName(value: Step, parameter: Step): boolean {
    if (!isNode(value) || !isNode(parameter) || !ts.isParameter(parameter)) return false;
    const call = value.parent;
    const isMethodCall = ts.isCallExpression(call) && receiverOf(call) !== undefined;
    return isMethodCall && !this.flow.calls.targetsOf(call).includes(parameter.parent);
  }

  /** Whether a call is taken to run a function only because of a name. */
  isGuess(call: Call, callee: ts.Node): boolean {
    const name = lastName(call.expression) ?? "";
    const value = /^(call|apply)$/.test(name)
      ? (receiverOf(call) ?? call.expression)
      : call.expression;
    if (ts.isConstructorDeclaration(callee) || this.flow.calls.targetsOf(call).includes(callee))
      return false;
    return !this.flow.calls.declaredAs(value).includes(callee) && !this.nearby(value).has(callee);
  }

  /** What a demand on a parameter asks of one call. */
  from(call: Call, parameter: ts.ParameterDeclaration, level: Level): Demand[] {
    return givenAt(call, indexOf(parameter), parameter.dotDotDotToken !== undefined, level);
  }

  private readonly callersOf = memoized((callee: ts.Node): [Call, isGuess: boolean][] => {
    const calls = new Set([
      ...this.flow.calls.callersOf(callee),
      ...(this.index(0).calls.get(callee) ?? []),
    ]);
    const all = Array.from(calls, (call): [Call, boolean] => [call, this.isGuess(call, callee)]);
    // A build has a copy of each name in the source, and calls only that.
    const isEcho = (call: Call): boolean =>
      this.isCompiled(call.getSourceFile()) && !this.isCompiled(callee.getSourceFile());
    return all.filter(
      ([call, isGuess]) =>
        !isGuess ||
        (this.calleesOf(call).length <= MAX_NAMESAKES &&
          !isEcho(call) &&
          mayCall(this.flow.catalog.checker, call, callee)),
    );
  });

  private passed(callee: ts.Node, index: number, isRest: boolean, level: Level): Demand[] {
    return this.callersOf(callee).flatMap(([call, isGuess]) =>
      givenAt(call, index, isRest, level).map(([value, its]): Demand => [value, its, isGuess]),
    );
  }

  /** What a call outside the project may give its callback. */
  private calledBack(call: Call, level: Level): Demand[] {
    const [name = "", receiver] = [lastName(call.expression), receiverOf(call)];
    const others = call.arguments!.filter((one) => !hasBody(bare(one)));
    const isPackage = this.origins
      .of(call.expression)
      .some((one) => one.module && !isPlatform(one) && !isTesting(one));
    if (LISTENING.test(name)) {
      const emits = this.emits(0).filter(
        (one) => [undefined, eventOf(call)].includes(eventOf(one)) || !eventOf(call),
      );
      return demands(
        emits.flatMap((one) => one.arguments!.slice(eventOf(one) ? 1 : 0)),
        [level],
      );
    }
    if (receiver && VISITING.test(name)) {
      return [
        ...demands([receiver], name === "then" ? [level] : outward(level)),
        ...demands(others, [level]),
      ];
    }
    if (/^(from|groupBy)$/.test(name)) return demands(others, outward(level));
    if (/^(set(Timeout|Interval|Immediate)|nextTick)$/.test(name))
      return demands(others.slice(1), [level]);
    return isPackage || name === "stringify" ? demands(others, DEEP, isPackage) : [];
  }

  private readonly emits = memoized(() =>
    EMITTING.flatMap((name) => this.flow.catalog.calls.get(name) ?? []).filter(
      (call) => call.arguments?.length,
    ),
  );

  /** What `new Promise(...)` is resolved with. */
  resolvedBy(call: Call): ts.Node[] {
    const [executor] = call.arguments?.map(bare) ?? [];
    const resolve = executor && hasBody(executor) && executor.parameters[0]?.name.getText();
    const values: ts.Node[] = [];
    if (!resolve) return values;
    forEachNode(executor, (node) => {
      if (ts.isCallExpression(node) && node.expression.getText() === resolve)
        values.push(...node.arguments);
    });
    return values;
  }

  /** What is stored later, by `a.b = c`, on the objects that pass a step and are of no known class. */
  addedTo(step: Step): [holder: ts.Node, Store][] {
    return this.added(0).get(step) ?? [];
  }

  private readonly added = memoized(() => {
    const added = new Map<Step, [ts.Node, Store][]>();
    for (const store of [...this.flow.catalog.stores.values()].flat()) {
      const { parent } = store.value;
      if (!isAssignment(parent) || store.field.startsWith("#")) continue;
      if (store.holders.every(({ form }) => form === "class")) continue;
      const holder = (bare(parent.left) as ts.PropertyAccessExpression).expression;
      for (const step of this.flow.trace(holder, false)) addTo(added, step, [holder, store]);
    }
    return added;
  });

  /** Whether an object is given keys that the source does not spell. */
  isDictionary(node: ts.Node): boolean {
    const keyed = this.keyed(0);
    return [...this.flow.trace(node, false)].some((step) => keyed.has(step));
  }

  private readonly keyed = memoized(() => {
    const { insertions, calls } = this.flow.catalog;
    const filled = insertions
      .filter(({ into }) => into.includes("Object"))
      .map(({ container }) => container);
    return this.flow.traceAll([...filled, ...(calls.get("fromEntries") ?? [])], false);
  });
}
