// What the source calls the place where an expression's value goes.
import { ts } from "ts-morph";
import { isClass, namesOf } from "../find/classes.js";
import { bare, isAssignment, isCall, lastName, receiverOf } from "../find/syntax.js";

export interface Names {
  owner?: string;
  field?: string;
}

const MAX_NAMED_KEYS = 8;

/** The largest expression around `node` that may have its value, short of an assignment. */
export function outermost(node: ts.Node): ts.Node {
  const { parent } = node;
  const isEither =
    (ts.isConditionalExpression(parent) && parent.condition !== node) ||
    (ts.isBinaryExpression(parent) &&
      /^(\?\?|\|\||&&)$/.test(ts.tokenToString(parent.operatorToken.kind)!));
  if (isEither || bare(parent) === bare(node)) return outermost(parent);
  const call = parent.parent;
  const isChained =
    call && isCall(call) && receiverOf(call) === node && /^(add|set)$/.test(lastName(parent) ?? "");
  return isChained ? outermost(call) : node;
}

export function nameText(name: ts.Node | undefined): string | undefined {
  return name && (ts.isMemberName(name) || ts.isStringLiteralLike(name)) ? name.text : undefined;
}

/** A field whose key is computed, as a symbol is, goes by the key's name in brackets. */
function bracketed(key: ts.Node): string | undefined {
  return lastName(key) && `[${lastName(key)}]`;
}

function className(node: ts.Node): string | undefined {
  const names = namesOf(node);
  return names.includes("(anonymous)") ? undefined : names[0];
}

/** The class of the `this` at a node. */
function classAround(node: ts.Node): string | undefined {
  const scope = ts.findAncestor(
    node.parent,
    (one) => ts.isClassElement(one) || (ts.isFunctionLike(one) && !ts.isArrowFunction(one)),
  );
  if (!scope) return undefined;
  if (ts.isClassLike(scope.parent)) return className(scope.parent);
  const target = isAssignment(scope.parent) ? scope.parent.left.getText() : "";
  return (
    /(\w+)\.prototype\.\w+$/.exec(target)?.[1] ?? (isClass(scope) ? className(scope) : undefined)
  );
}

function literalName({ properties }: ts.ObjectLiteralExpression): string {
  const keys = properties.flatMap(({ name }) => nameText(name) ?? []).slice(0, MAX_NAMED_KEYS);
  return `{${[...keys, ...(keys.length < properties.length ? ["…"] : [])].join(", ")}}`;
}

/** `a.b` as a field, and `a.b[i]` as its items. */
function stored(target: ts.Node): Names {
  const node = bare(target);
  if (ts.isElementAccessExpression(node) && !ts.isStringLiteralLike(node.argumentExpression)) {
    const field = bracketed(node.argumentExpression);
    const isOwn = field && node.expression.kind === ts.SyntaxKind.ThisKeyword;
    return isOwn ? { owner: classAround(node), field } : itemsOf(node.expression);
  }
  if (!ts.isPropertyAccessExpression(node) && !ts.isElementAccessExpression(node)) return {};
  const isThis = bare(node.expression).kind === ts.SyntaxKind.ThisKeyword;
  const field = nameText("name" in node ? node.name : node.argumentExpression);
  return { owner: isThis ? classAround(node) : undefined, field };
}

function itemsOf(container: ts.Node): Names {
  const { owner, field } = stored(container);
  return field === undefined ? {} : { owner, field: `${field}[]` };
}

/** The field that a descriptor is for, in `defineProperty` or `defineProperties`. */
function definedBy(descriptor: ts.Node): Names | undefined {
  const { parent } = descriptor;
  const call = ts.isPropertyAssignment(parent) ? parent.parent.parent : parent;
  if (!ts.isCallExpression(call) || !/^definePropert(y|ies)$/.test(lastName(call.expression) ?? ""))
    return undefined;
  const [holder, key] = call.arguments;
  const name = ts.isPropertyAssignment(parent)
    ? parent.name
    : key && ts.isStringLiteralLike(key)
      ? key
      : undefined;
  return {
    owner: holder!.kind === ts.SyntaxKind.ThisKeyword ? classAround(call) : undefined,
    field: nameText(name),
  };
}

function namesAt(node: ts.Node): Names {
  const value = outermost(node);
  const { parent } = value;
  if (ts.isPropertyDeclaration(parent)) {
    const { name } = parent;
    const field = ts.isComputedPropertyName(name) ? bracketed(name.expression) : nameText(name);
    return { owner: className(parent.parent), field };
  }
  if (ts.isParameter(parent) && ts.isParameterPropertyDeclaration(parent, parent.parent)) {
    return { owner: className(parent.parent.parent), field: parent.name.text };
  }
  if (ts.isPropertyAssignment(parent)) {
    const defined = nameText(parent.name) === "value" ? definedBy(parent.parent) : undefined;
    if (defined) return defined;
    return { owner: literalName(parent.parent), field: nameText(parent.name) };
  }
  if (isAssignment(parent)) {
    const names = stored(parent.left);
    return names.field === undefined ? namesAt(parent) : names;
  }
  const isAdded =
    isCall(parent) && /^(push|unshift|add|set)$/.test(lastName(parent.expression) ?? "");
  return isAdded && receiverOf(parent) ? itemsOf(receiverOf(parent)!) : {};
}

/** The owner and the field of a site, as far as the statement that makes it shows them. */
export function ownerAndField(node: ts.Node): Names {
  const { owner, field } = namesAt(node);
  return field === undefined ? {} : { ...(owner !== undefined && { owner }), field };
}
