// The few ways in which code can tell a lean set or map from the built-in, as far as its syntax shows them.
import { ts } from "ts-morph";
import { namesOf } from "../find/classes.js";
import { bare, forEachNode, lastName, outerOf, receiverOf } from "../find/syntax.js";

/** The engine's own checks and cloning, by the names that mean nothing else. */
export const ENGINE = /^(structuredClone|postMessage|pushState|replaceState|isSet|isMap)$/;

/** The `x` of `x.constructor`, `x.__proto__` or `getPrototypeOf(x)`. */
export function examinedBy(node: ts.Node): ts.Node | undefined {
  if (ts.isCallExpression(node)) {
    return lastName(node.expression) === "getPrototypeOf" ? node.arguments[0] : undefined;
  }
  if (ts.isBindingElement(node) && ts.isObjectBindingPattern(node.parent)) {
    const isClass = (node.propertyName ?? node.name).getText() === "constructor";
    return isClass ? node.parent.parent : undefined;
  }
  if (!ts.isPropertyAccessExpression(node) && !ts.isElementAccessExpression(node)) return undefined;
  const key = "name" in node ? node.name : node.argumentExpression;
  const name = "name" in node || ts.isStringLiteralLike(key) ? (key as ts.Identifier).text : "";
  return name === "constructor" || name === "__proto__" ? node.expression : undefined;
}

/** Whether a value is plainly neither a set or map, nor the class, prototype or name of one. */
function isOtherThing(side: ts.Node): boolean {
  const node = bare(side);
  if (ts.isStringLiteralLike(node)) return !/^(Set|Map)$/.test(node.text);
  if (ts.isVoidExpression(node) || node.kind === ts.SyntaxKind.NullKeyword) return true;
  if (ts.isPropertyAccessExpression(node) && node.name.text === "prototype") {
    return isOtherThing(node.expression);
  }
  const name = lastName(node) ?? "";
  return name === "undefined" || (/^[A-Z][a-z]/.test(name) && !/Set|Map|[Cc]tor$/.test(name));
}

/** The places where a variable's name is read. */
function readsOf({ name, parent }: ts.VariableDeclaration | ts.BindingElement): ts.Node[] {
  const reads: ts.Node[] = [];
  const scope = ts.findAncestor(parent, (one) => ts.isFunctionLike(one) || ts.isSourceFile(one))!;
  forEachNode(scope, (node) => {
    const isMember = (node.parent as ts.NamedDeclaration | undefined)?.name === node;
    if (ts.isIdentifier(node) && node.text === name.getText() && !isMember) reads.push(node);
  });
  return reads;
}

/** Whether one side of a comparison is the class, prototype or name of some value. */
function isOfValue(side: ts.Node): boolean {
  const node = bare(side);
  if (ts.isStringLiteralLike(node) || examinedBy(node)) return true;
  if (ts.isPropertyAccessExpression(node)) return isOfValue(node.expression);
  const scope = ts.findAncestor(node, ts.isFunctionLike);
  const assigned =
    ts.isIdentifier(node) &&
    `(?<![\\w$])${node.text.replaceAll("$", "\\$")}\\s*=[^=;]*(constructor|__proto__|[gG]etProto)`;
  return assigned !== false && new RegExp(assigned).test(scope?.getText() ?? "");
}

/** What becomes of a value's class: nothing that could differ, a comparison that could, or who knows. */
export type Fate = "harmless" | "compared" | "unknown";

function worst(fates: Fate[]): Fate {
  return fates.includes("compared")
    ? "compared"
    : (fates.find((one) => one !== "harmless") ?? "harmless");
}

function fateInOperation(node: ts.Node, parent: ts.BinaryExpression, depth: number): Fate {
  const operator = ts.tokenToString(parent.operatorToken.kind)!;
  const other = parent.left === node ? parent.right : parent.left;
  if (/^[=!]==?$/.test(operator))
    return isOtherThing(other) ? "harmless" : isOfValue(other) ? "compared" : "unknown";
  if (operator === "instanceof") return parent.right === node ? "compared" : "harmless";
  if (operator === "in" || (parent.left === node && /^(=|&&)$/.test(operator))) return "harmless";
  if (/^(&&|\|\||\?\?)$/.test(operator)) return fateOf(parent, depth);
  if (operator !== "=" || !ts.isIdentifier(parent.left)) return "unknown";
  const reads = readsOf({ name: parent.left, parent } as never).filter(
    (one) => one !== parent.left,
  );
  const isStatement = ts.isExpressionStatement(parent.parent);
  return worst([...reads, ...(isStatement ? [] : [parent])].map((one) => fateOf(one, depth + 1)));
}

/** However it is written, it says no to both. */
function isInPlainObjectTest(node: ts.Node): boolean {
  const scope = ts.findAncestor(node, ts.isFunctionLike);
  return scope !== undefined && namesOf(scope).some((name) => /^_*isPlainObject$/i.test(name));
}

/** The fate of the class or prototype that `inner` gives. */
export function fateOf(inner: ts.Node, depth = 0): Fate {
  const node = outerOf(inner);
  const { parent } = node;
  if (depth === 0 && isInPlainObjectTest(node)) return "harmless";
  if (depth > 3) return "unknown";
  const variable = ts.isBindingElement(node) ? node : ts.isVariableDeclaration(parent) && parent;
  if (variable) {
    if (!ts.isIdentifier(variable.name)) return "unknown";
    return worst(readsOf(variable).map((one) => fateOf(one, depth + 1)));
  }
  if (ts.isBinaryExpression(parent)) return fateInOperation(node, parent, depth);
  if (ts.isSwitchStatement(parent)) {
    const cases = parent.caseBlock.clauses.filter(ts.isCaseClause);
    return cases.every(({ expression }) => isOtherThing(expression)) ? "harmless" : "compared";
  }
  if (ts.isConditionalExpression(parent)) {
    return parent.condition === node ? "harmless" : fateOf(parent, depth);
  }
  if (ts.isPropertyAccessExpression(parent)) {
    // Any other member is a static one, which the lean class inherits.
    const isAboutClass = /^(name|constructor|prototype|__proto__|toString)$/.test(parent.name.text);
    return isAboutClass ? fateOf(parent, depth) : "harmless";
  }
  if (ts.isCallExpression(parent)) {
    if (lastName(parent.expression) === "create") return "harmless";
    if (examinedBy(parent)) return fateOfChain(parent, depth);
  }
  const isTested =
    ts.isIfStatement(parent) ||
    ts.isWhileStatement(parent) ||
    ts.isPrefixUnaryExpression(parent) ||
    ts.isTypeOfExpression(parent);
  return isTested || (ts.isNewExpression(parent) && parent.expression === node)
    ? "harmless"
    : "unknown";
}

/** A lean one has one more prototype, which shows from the third on. */
function fateOfChain(call: ts.Node, depth: number): Fate {
  return depth > 2 ? "compared" : fateOf(call, depth + 1);
}

/** Whether an expression gives an object that its own code has just made. */
export function isFresh(expression: ts.Node): boolean {
  const node = bare(expression);
  if (ts.isIdentifier(node)) {
    const hasName = (one: ts.Node): boolean =>
      (one as ts.NamedDeclaration).name?.getText() === node.text;
    for (let scope = node.parent; scope; scope = scope.parent) {
      if (ts.isFunctionLike(scope) && scope.parameters.some(hasName)) return false;
      const declared = ((scope as ts.Block).statements ?? [])
        .flatMap((one): ts.Node[] =>
          ts.isVariableStatement(one) ? [...one.declarationList.declarations] : [one],
        )
        .find(hasName);
      if (!declared) continue;
      const { initializer } = declared as ts.VariableDeclaration;
      const isAlias = !initializer || ts.isIdentifier(bare(initializer));
      return (
        ts.isSourceFile(scope) ||
        !ts.isVariableDeclaration(declared) ||
        (!isAlias && isFresh(initializer))
      );
    }
    return /^(exports|[A-Z].*)$/.test(node.text);
  }
  if (ts.isCallExpression(node)) {
    const name = lastName(node.expression) ?? "";
    if (/^(assign|defineProperty|defineProperties)$/.test(name)) {
      return node.arguments[0] !== undefined && isFresh(node.arguments[0]);
    }
    return /^(create|from|fromEntries|map|filter|slice|concat|keys|values|split)$/.test(name);
  }
  return (
    ts.isObjectLiteralExpression(node) ||
    ts.isArrayLiteralExpression(node) ||
    ts.isNewExpression(node) ||
    ts.isFunctionLike(node) ||
    ts.isClassLike(node) ||
    node.kind === ts.SyntaxKind.ThisKeyword ||
    /^(prototype|exports)$/.test(lastName(node) ?? "") ||
    /^(module\.)?exports\./.test(node.getText())
  );
}

/** `Set` or `Map` anywhere but after `new`, `instanceof`, `extends` or `typeof`, or in a type. */
function isClassAsValue(name: ts.Identifier): boolean {
  const member =
    ts.isPropertyAccessExpression(name.parent) && name.parent.name === name && name.parent;
  if (member && !/^(globalThis|global|window|self|root)$/.test(member.expression.getText()))
    return false;
  const node = outerOf(member || name);
  const { parent } = node;
  if (ts.isPropertyAccessExpression(parent)) return parent.name.text === "prototype";
  if (ts.isBinaryExpression(parent))
    return parent.operatorToken.kind !== ts.SyntaxKind.InstanceOfKeyword;
  if (ts.isNewExpression(parent)) return parent.expression !== node;
  if (ts.isShorthandPropertyAssignment(parent)) return true;
  const isUnused =
    ts.isTypeOfExpression(parent) ||
    ts.isTypeNode(parent) ||
    ts.isExpressionWithTypeArguments(parent) ||
    ts.isIfStatement(parent) ||
    ts.isPrefixUnaryExpression(parent);
  return !isUnused && (parent as ts.NamedDeclaration).name !== node;
}

function lookAt(node: ts.Node, knowsSets: boolean): string | undefined {
  const examined = examinedBy(node);
  if (examined && !isFresh(examined) && fateOf(node) === "compared") return "compares classes";
  if (!ts.isIdentifier(node)) return undefined;
  const { text } = node;
  if (text === "Set" || text === "Map")
    return isClassAsValue(node) ? `uses ${text} as a value` : undefined;
  const member = ts.isPropertyAccessExpression(node.parent) ? node.parent : node;
  const call =
    ts.isCallExpression(member.parent) && member.parent.expression === member && member.parent;
  const holder = (call && receiverOf(call)?.getText()) || "";
  if (
    text === "freeze" &&
    (member === node ? ts.isBindingElement(node.parent) : /^Object\./.test(member.getText()))
  ) {
    return call && call.arguments.every(isFresh) ? undefined : "freezes what it is given";
  }
  if (knowsSets && call && /^(getOwnPropertySymbols|ownKeys)$/.test(text))
    return "copies symbol keys";
  if (/^is(Set|Map)$/.test(text)) {
    const isNodes = /["'](node:)?util(\/types)?["']/.test(node.getSourceFile().text);
    return isNodes ? `calls ${text}` : undefined;
  }
  const isEngine =
    ENGINE.test(text) ||
    /^(isDeepStrictEqual|workerData)$/.test(text) ||
    (/^(deep(Strict)?Equal|serialize|table)$/.test(text) && /assert|v8|^console$/.test(holder));
  return isEngine ? `uses ${text}` : undefined;
}

const MAY_LOOK =
  /\b(Set|Map|constructor|__proto__|getPrototypeOf|freeze|structuredClone|postMessage|(push|replace)State|is(Set|Map)|\w*[dD]eep(Strict)?Equal|workerData|v8|table)\b/;

/** The first way in which a package's file could tell, if it has one. */
export function lookIn(name: string, text: string): string | undefined {
  if (!MAY_LOOK.test(text)) return undefined;
  const knowsSets = /instanceof (Set|Map)\b|\[object (Set|Map)\]/.test(text);
  let found: string | undefined;
  forEachNode(ts.createSourceFile(name, text, ts.ScriptTarget.Latest, true), (node) => {
    found ??= lookAt(node, knowsSets);
  });
  return found;
}
