// What a demand asks of other values. It goes further than `Flow`, and takes any call that it cannot follow to pass its values on.
import { ts } from "ts-morph";
import type { Class } from "../find/classes.js";
import type { Finder } from "../find/finder.js";
import { isNode, type Step } from "../find/flow.js";
import { declarationsOf, fieldsNamed, keysOf, typeAt } from "../find/symbols.js";
import { holdersOfType } from "../find/holders.js";
import {
  bare,
  type Call,
  forEachNode,
  hasBody,
  isCall,
  isInstalled,
  isWritten,
  lastName,
  memoized,
  receiverOf,
  returnsOf,
} from "../find/syntax.js";
import type { Arguments } from "./arguments.js";
import {
  type Demand,
  demands,
  inward,
  isItemsFirst,
  type Level,
  ofCopy,
  outward,
  reachesFields,
  Result,
  SELF,
  type Subject,
} from "./demands.js";
import { isPlatform, isTesting, nameOf } from "./known.js";
import { Members } from "./members.js";
import type { Origins } from "./origins.js";

const { TypeFlags, ObjectFlags } = ts;
const MAY_BE_OBJECT =
  TypeFlags.Any | TypeFlags.Unknown | TypeFlags.StructuredOrInstantiable | TypeFlags.NonPrimitive;

/** The built-in methods that give an item, and those that give a collection of the same items. */
const TAKING = /^(get|getOrInsert\w*|at|pop|shift|find(Last)?|deref|next|reduce(Right)?)$/;
const COPYING =
  /^(values|keys|entries|slice|splice|filter|flat|concat|with|to(Reversed|Sorted|Spliced|Array)|union|intersection|\w*[dD]ifference|take|drop)$/;
/** Those that give what their callback returns. */
const MAPPING = /^(map|flatMap|from|then|catch|finally|reduce(Right)?|getOrInsertComputed)$/;
/** The language's functions that give back or hold their arguments, and those that copy what is in them. */
const KEEPING =
  /^(assign|freeze|seal|definePropert(y|ies)|setPrototypeOf|resolve|of|Object|Proxy|WeakRef|Array|create)$/;
const UNPACKING =
  /^(values|entries|from(Entries|Async)?|groupBy|all\w*|race|any|(Weak)?(Set|Map)|get|apply)$/;

/** The stack is not endless. */
const MAX_NESTED_CALLS = 40;

const MAX_STEPS_BACK = 400;

/** Whether a node runs only for a plain object, whose keys are no fields of an instance. */
function isOfPlainObject(node: ts.Node): boolean {
  const isGuarded = (one: ts.Node): boolean =>
    one.parent &&
    ts.isIfStatement(one.parent) &&
    one.parent.thenStatement === one &&
    /^[\w$.]*plainObject\([^()]*\)$/i.test(one.parent.expression.getText());
  return ts.findAncestor(node, isGuarded) !== undefined;
}

function isType(subject: Subject): subject is ts.Type {
  return "checker" in subject;
}

export class Causes {
  private readonly finder: Finder;
  private readonly origins: Origins;
  private readonly given: Arguments;
  private readonly checker: ts.TypeChecker;
  private readonly members: Members;
  private depth = 0;
  private readonly results = new Map<ts.Node, Result[]>();

  constructor(finder: Finder, origins: Origins, given: Arguments) {
    this.finder = finder;
    this.origins = origins;
    this.given = given;
    this.members = new Members(finder.flow);
    this.checker = finder.flow.catalog.checker;
  }

  of([subject, level]: Demand): Demand[] {
    if (subject instanceof Result) return subject.sources;
    if (isType(subject)) return this.ofType(subject, level);
    if (!isNode(subject)) return this.ofStep(subject, level);
    if (ts.isPropertyAccessExpression(subject) && /^(length|size)$/.test(subject.name.text))
      return [];
    if (ts.isFunctionLike(subject) || ts.isClassLike(subject) || ts.isSourceFile(subject))
      return [];
    if (ts.isSpreadElement(subject)) return demands([subject.expression], outward(level));
    const type = this.trustedType(subject);
    if (type && !this.mayMatter(type, level)) return [];
    return [
      ...this.ofStep(subject, level),
      ...this.ofNode(subject, level),
      ...(type && level > 0 ? demands([type], [level]) : []),
    ];
  }

  /** In JavaScript, a variable has the type of its first value, whatever it is given later. */
  private trustedType(node: ts.Node): ts.Type | undefined {
    const isGuess =
      /jsx?$/.test(node.getSourceFile().fileName) &&
      !ts.isPropertyAccessExpression(node) &&
      !isCall(node);
    return isGuess || ts.isJsxAttributes(node) ? undefined : typeAt(this.checker, node);
  }

  private mayMatter(type: ts.Type, level: Level): boolean {
    return (type.isUnion() ? type.types : [type]).some((part) => {
      if (!(part.flags & MAY_BE_OBJECT)) return false;
      const isInstance = part
        .getSymbol()
        ?.declarations?.some((one) => ts.isClassLike(one) && isWritten(one));
      return (
        level > 0 ||
        !(isInstance || (this.checker.isArrayLikeType(part) && !(part.flags & TypeFlags.Any)))
      );
    });
  }

  private ofStep(step: Step, level: Level): Demand[] {
    if (level === 0) return this.ofSources(step, level);
    const added = [
      ...this.finder.items.placedAt(step),
      ...(reachesFields(level) ? this.given.addedTo(step) : []),
    ];
    return [
      ...this.ofSources(step, level),
      ...added.flatMap(([container, one]) => {
        const file = ("value" in one ? one.value : one).getSourceFile();
        if (isNode(step) && file === step.getSourceFile()) return demands([one], inward(level));
        // The way from an addition back to a step in another file may have passed names.
        const isGuess = this.stepsBefore(container).get(step);
        if (isGuess === undefined) return [];
        return demands([one], inward(level), isGuess || !isNode(step) || !this.isCreation(step));
      }),
    ];
  }

  private isCreation(node: ts.Node): boolean {
    const isLiteral = ts.isArrayLiteralExpression(node) || ts.isObjectLiteralExpression(node);
    return isLiteral || ts.isNewExpression(node) || this.finder.makerOf(node) !== undefined;
  }

  /** The nearest steps that a value comes by with one guess at most, and whether each took one. */
  private readonly stepsBefore = memoized((start: Step): Map<Step, boolean> => {
    const steps = new Map([[start, false]]);
    for (const mayGuess of [false, true]) {
      for (const [step, wasGuess] of steps) {
        if (steps.size > MAX_STEPS_BACK) break;
        for (const [source, level, isGuess = false] of this.justBefore(step)) {
          if (level > 0 || steps.has(source as Step)) continue;
          if (!isGuess || (mayGuess && !wasGuess)) steps.set(source as Step, isGuess || wasGuess);
        }
      }
    }
    return steps;
  });

  private readonly justBefore = memoized((step: Step): Demand[] => {
    if (!isNode(step)) return this.ofSources(step, 0);
    if (isCall(step)) return demands(this.finder.flow.sourcesOf(step), SELF);
    return [...this.ofSources(step, 0), ...this.given.to(step, 0)];
  });

  /** What `Flow` knows, but with more care for a field's object and a function's caller. */
  private ofSources(step: Step, level: Level): Demand[] {
    const { checker } = this;
    const sources = this.finder.flow.sourcesOf(step);
    if (!isNode(step)) return demands(sources, [level]);
    if (ts.isParameter(step)) {
      const isPassed = (one: Step): boolean => isNode(one) && isCall(one.parent);
      // A setter is given what is stored under its name.
      return sources.filter((one) => !isPassed(one)).map((one) => [one, level, !isNode(one)]);
    }
    if (ts.isCallExpression(step))
      return demands(
        sources.filter((one) => one === receiverOf(step)),
        [level],
      );
    let [holder, fields]: [ts.Node?, string[]?] = [];
    if (ts.isPropertyAccessExpression(step)) [holder, fields] = [step.expression, [step.name.text]];
    else if (ts.isElementAccessExpression(step))
      [holder, fields] = [step.expression, keysOf(checker, step.argumentExpression)];
    else if (
      ts.isBindingElement(step) &&
      ts.isObjectBindingPattern(step.parent) &&
      !step.dotDotDotToken
    ) {
      [holder, fields] = [step.parent.parent, fieldsNamed(checker, step.propertyName ?? step.name)];
    }
    if (!holder) return demands(sources, [level]);
    const stores = fields!.map((field) => this.members.storesOf(holder, field));
    const exported = declarationsOf(checker, step).filter(
      (one) => ts.isVariableDeclaration(one) && isWritten(one),
    );
    return [
      ...demands(
        [...sources.filter(isNode), ...exported, ...stores.flatMap(({ sure }) => sure)],
        [level],
      ),
      ...demands(
        stores.map(({ guessed }) => guessed),
        [level],
        true,
      ),
    ];
  }

  private ofNode(node: ts.Node, level: Level): Demand[] {
    const { flow } = this.finder;
    const { parent } = node;
    const takenFrom = (holder: ts.Node): Demand[] => demands([holder], outward(level));
    if (isCall(node)) return this.ofCall(node, level);
    if (ts.isObjectLiteralExpression(node) || ts.isJsxAttributes(node)) {
      return [...node.properties].flatMap((one) => {
        if ("expression" in one) return level > 0 ? demands([one.expression], [level]) : [];
        const value = ts.isShorthandPropertyAssignment(one)
          ? one.name
          : (one as ts.PropertyAssignment).initializer;
        return demands(
          ts.isGetAccessor(one) ? returnsOf(one) : value ? [value] : [],
          inward(level),
        );
      });
    }
    if (ts.isJsxExpression(node)) return demands(node.expression ? [node.expression] : [], [level]);
    if (node.kind === ts.SyntaxKind.ThisKeyword) {
      const owner = level > 0 && flow.catalog.classes.around(node);
      return owner ? this.ofClass(owner, level) : [];
    }
    if (ts.isPropertyAccessExpression(node)) {
      const isField =
        flow.catalog.stores.has(node.name.text) || /^(constructor|prototype)$/.test(node.name.text);
      // The `value` of an iterator's result is an item of what it walks.
      const isResult =
        node.name.text === "value" &&
        lastName((node.expression as Call).expression ?? node) === "next";
      if (isResult) return demands([node.expression], [level]);
      return !isField && this.given.isDictionary(node.expression)
        ? demands([node.expression], outward(level), true)
        : [];
    }
    if (ts.isElementAccessExpression(node)) {
      if (keysOf(this.checker, node.argumentExpression).length > 0) return [];
      if (ts.isNumericLiteral(node.argumentExpression) || isOfPlainObject(node))
        return takenFrom(node.expression);
      const scope = ts.findAncestor(node, (one) => ts.isFunctionLike(one) && !isCall(one.parent));
      const isGuess = !this.listsKeys(scope ?? node.getSourceFile());
      return [
        ...takenFrom(node.expression),
        ...demands([node.expression], outward(level, true), isGuess),
      ];
    }
    if (ts.isVariableDeclaration(node) && ts.isForOfStatement(parent.parent)) {
      return takenFrom(parent.parent.expression);
    }
    if (ts.isBindingElement(node) && ts.isArrayBindingPattern(parent)) {
      return node.dotDotDotToken
        ? demands([parent.parent], level > 0 ? [level] : [])
        : takenFrom(parent.parent);
    }
    return this.given.to(node, level);
  }

  /** Whether a key in brackets is likely to be each of an object's in turn. */
  private readonly listsKeys = memoized((scope: ts.Node): boolean =>
    /\bfor\s*\([^;)]*\bin\b|\b(keys|entries|ownKeys|getOwnPropertyNames)\((?!\))/.test(
      scope.getText(),
    ),
  );

  private ofCall(call: Call, level: Level): Demand[] {
    const { flow } = this.finder;
    const values = call.arguments ?? [];
    if (ts.isNewExpression(call)) {
      const classes = flow.catalog.classes.denotedBy(call.expression).filter(isWritten);
      if (classes.length > 0)
        return level > 0 ? classes.flatMap((one) => this.ofClass(one, level)) : [];
    }
    const callees = this.given.calleesOf(call);
    const results = callees.flatMap((callee) => this.ofResult(call, callee, level));
    if (flow.calls.targetsOf(call).some((one) => hasBody(one) && isWritten(one))) return results;

    const [name = "", receiver] = [lastName(call.expression), receiverOf(call)];
    const origins = this.origins.of(call.expression);
    // The pairs of `entries` are a step of their own.
    const inCopy = name === "entries" ? inward(level).at(-1) : level;
    const copied = inCopy ? [ofCopy(inCopy)] : [];
    const mappers = MAPPING.test(name) ? values.flatMap((one) => this.given.functionsAt(one)) : [];
    const isItem = /^(map|from)$/.test(name);
    results.push(
      ...demands(mappers.flatMap(returnsOf), isItem ? inward(level) : [level, ...inward(level)]),
    );
    const builtIn = origins.find(
      (one) => !one.module && /^[A-Z]/.test(one.path[0]!) && isPlatform(one),
    );
    if (builtIn) {
      const own = nameOf(builtIn);
      if (own === "Promise") return demands(this.given.resolvedBy(call), [level]);
      if (KEEPING.test(own)) return demands(values, [level, ...inward(level)]);
      if (!UNPACKING.test(own) || mappers.length > 0) return results;
      if (own === "get") return demands(values.slice(0, 1), outward(level, true));
      const isOfFields = /^(values|entries)$/.test(own) && inCopy;
      return demands(
        values,
        isOfFields ? outward(inward(inCopy).at(-1)!, !isOfPlainObject(call)) : copied,
      );
    }
    if (origins.some((one) => one.module && !isPlatform(one) && !isTesting(one))) {
      results.push(...demands(values, [0, level, ...outward(level, true)], true));
    }
    if (!receiver) return results;
    if (TAKING.test(name))
      results.push(...demands([receiver], outward(level)), ...demands(values.slice(1), [level]));
    else if (/^(then|catch|finally)$/.test(name))
      results.push(...demands(name === "then" && mappers.length > 0 ? [] : [receiver], [level]));
    else if (COPYING.test(name) || (MAPPING.test(name) && mappers.length === 0)) {
      results.push(
        ...demands([receiver], copied),
        ...demands(name === "concat" ? values : [], [...copied, ...inward(level)]),
      );
    }
    return results;
  }

  private ofResult(call: Call, callee: ts.FunctionLikeDeclaration, level: Level): Demand[] {
    const result = this.resultOf(callee, level);
    const passed = result.parameters.flatMap(([parameter, its, isGuess]) =>
      this.given
        .from(call, parameter as ts.ParameterDeclaration, its)
        .map(([value, at]): Demand => [value, at, isGuess]),
    );
    const isGuess = this.given.isGuess(call, callee);
    return [[result, level] as Demand, ...passed].map(([subject, at, is]) => [
      subject,
      at,
      is || isGuess,
    ]);
  }

  /** Follows what a function returns as far as its own code goes, so that one caller's arguments do not come out at another. */
  private resultOf(callee: ts.FunctionLikeDeclaration, level: Level): Result {
    if (!this.results.has(callee)) this.results.set(callee, []);
    const known = this.results.get(callee)!;
    if (known[level]) return known[level];
    const result = (known[level] = new Result());
    const pending = this.returnedBy(callee, level);
    if (this.depth > MAX_NESTED_CALLS) {
      result.sources.push(...pending);
      return result;
    }
    const seen = new Map<Subject, Set<number>>();
    this.depth++;
    try {
      for (const demand of pending) {
        const [subject, at, isGuess] = demand;
        const states = seen.get(subject) ?? new Set();
        if (states.has(at) || states.has(isGuess ? -1 - at : at)) continue;
        seen.set(subject, states.add(isGuess ? -1 - at : at));
        const isInside = "kind" in subject && ts.findAncestor(subject.parent, hasBody) === callee;
        if (!isInside || ts.isNewExpression(subject)) result.sources.push(demand);
        if (!isInside) continue;
        const isOwn = ts.isParameter(subject);
        if (isOwn) result.parameters.push(demand);
        for (const [next, its, is] of isOwn ? this.ofStep(subject, at) : this.of(demand)) {
          if (!(is && isGuess)) pending.push([next, its, is || isGuess]);
        }
      }
    } finally {
      this.depth--;
    }
    return result;
  }

  private returnedBy(callee: ts.FunctionLikeDeclaration, level: Level): Demand[] {
    const yielded: Demand[] = [];
    if (callee.asteriskToken && level > 0) {
      forEachNode(callee.body!, (node) => {
        if (!ts.isYieldExpression(node) || !node.expression) return;
        yielded.push(
          ...demands([bare(node.expression)], node.asteriskToken ? [level] : inward(level)),
        );
      });
    }
    return [...demands(returnsOf(callee), [level]), ...yielded];
  }

  private ofType(type: ts.Type, level: Level): Demand[] {
    const { checker } = this;
    if (type.isUnionOrIntersection()) return demands(type.types, [level]);
    if (!(type.flags & TypeFlags.Object) || type.getCallSignatures().length > 0) return [];
    const { objectFlags } = type as ts.ObjectType;
    const deeper = inward(level).filter((one) => one > 0);
    const items = [
      ...(objectFlags & ObjectFlags.Reference
        ? checker.getTypeArguments(type as ts.TypeReference)
        : []),
      ...checker.getIndexInfosOfType(type).map((info) => info.type),
    ];
    // Generic types can nest without end.
    const found = demands(
      items.filter((item) => checker.typeToString(item).length < 150),
      deeper,
    );
    if (!reachesFields(level) || type.getSymbol()?.declarations?.some(isInstalled)) return found;

    const holders = holdersOfType(checker, type);
    for (const holder of holders)
      if (holder.form === "class") found.push(...this.ofClass(holder.class, level));
    // The expression of a literal's own type has been followed, to the very values.
    if (objectFlags & ObjectFlags.ObjectLiteral) return found;
    for (const property of type.getProperties()) {
      if (/^(#|__@)/.test(property.name) || property.flags & ts.SymbolFlags.Method) continue;
      const held = checker.getNonNullableType(checker.getTypeOfSymbol(property));
      if (checker.typeToString(held).length < 150) found.push(...demands([held], deeper));
      if (!/^(Readonly)?(Set|Map)$/.test(held.getSymbol()?.name ?? "")) continue;
      found.push(
        ...demands(this.finder.flow.fields.readable(property.name, holders), inward(level)),
      );
    }
    return found;
  }

  ofClass(owner: Class, level: Level): Demand[] {
    // A collection of the project's own has its items in some field.
    const isGuess = isItemsFirst(level);
    if (!reachesFields(level) && !isGuess) return [];
    const [own, ...loose] = this.finder.flow.fields.visibleOn(owner);
    if (isGuess) return demands([own!], inward(level), true);
    return [...demands([own!], inward(level)), ...demands(loose, inward(level), true)];
  }
}
