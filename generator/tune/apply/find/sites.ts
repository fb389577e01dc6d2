// From a site of the report to the expressions that make its collections.
import { ts } from "ts-morph";
import { countOf, type ListType } from "../../sizing/native.js";
import type { Named, Target } from "../report-file.js";
import type { Store } from "./catalog.js";
import type { Class } from "./classes.js";
import type { Finder } from "./finder.js";
import { type Flow, isNode, type Step } from "./flow.js";
import type { Holder } from "./holders.js";
import { type Maker, runsOnce } from "./makers.js";
import { isCall, memoized } from "./syntax.js";

const ITEMS = "[]";
const CUT_SHORT = "…";
const CONTAINERS = ["Array", "Set", "Map", "Object"];

export interface Match<Of extends Target = Target> {
  target: Of;
  makers: Maker[];
  /** Whether the source stores anything at all in the site's field. */
  isKnown: boolean;
  /** Whether some of what it stores comes from a call that cannot be followed, such as `slice()`. */
  hasOthers: boolean;
}

/** The keys of a site's owner, if that is an object literal. A report shows only the first few. */
export function literalKeys(owner: string): string[] | undefined {
  return /^\{(.*)\}$/s
    .exec(owner)?.[1]!
    .split(", ")
    .filter((key) => key !== CUT_SHORT);
}

export function isOwnerless({ owner, field }: Named): boolean {
  return field.startsWith(ITEMS) && CONTAINERS.includes(owner);
}

/** Keys may be added later, or be hidden in the report. */
function startAlike(ours: string[], theirs: string[]): boolean {
  return ours.every((key, index) => index >= theirs.length || key === theirs[index]);
}

function storesOnLiteral({ catalog }: Flow, keys: string[], field: string): Store[] {
  const isMadeHere = (): boolean =>
    (catalog.stores.get(field) ?? [])
      .concat(...keys.map((key) => catalog.stores.get(key) ?? []))
      .some(({ holders }) =>
        holders.some(
          (one) => one.form === "literal" && one.keys.length > 0 && startAlike(one.keys, keys),
        ),
      );
  let isOwn: boolean | undefined;
  function fits(holder: Holder): boolean {
    if (holder.form === "literal") return startAlike(holder.keys, keys);
    if (holder.form === "class") return false;
    if (holder.form === "shape" && keys.every((key) => holder.members.has(key))) return true;
    const mayFit = holder.form === "any" || holder.required.every((key) => keys.includes(key));
    return mayFit && (isOwn ??= isMadeHere());
  }
  return (catalog.stores.get(field) ?? []).filter(({ holders }) => holders.some(fits));
}

function storesOnClass({ catalog, fields }: Flow, name: string, field: string): Store[] {
  const { checker, classes } = catalog;
  const named = classes.named(name);
  const { byClass, loose } = fields.sorted(field);
  const membersOf = memoized((one: Class): Set<string> => {
    const symbol = checker.getTypeAtLocation(one).getSymbol();
    const properties = symbol ? checker.getDeclaredTypeOfSymbol(symbol).getProperties() : [];
    return new Set(properties.map((property) => property.name));
  });
  function fits(holder: Holder): boolean {
    if (holder.form !== "shape") return holder.form === "any" && named.length > 0;
    const has = (one: Class): boolean =>
      holder.required.every((key) => key === field || membersOf(one).has(key));
    return holder.name === name || named.some((one) => [...classes.offspring(one)].some(has));
  }
  const family = named.flatMap((one) => [...classes.family(one)]);
  // The project may also fill a field of a class that it only imports.
  const imported =
    named.length > 0 ? [] : [...byClass.keys()].filter((one) => one.name?.text === name);
  return [
    ...[...new Set([...family, ...imported])].flatMap((one) => byClass.get(one) ?? []),
    ...loose.filter(({ holders }) => holders.some(fits)),
  ];
}

/** The values that are stored at a site. */
function valuesAt({ flow, items }: Finder, target: Named): Step[] {
  let field = target.field;
  let depth = 0;
  for (; field.endsWith(ITEMS) && depth < 3; depth++) field = field.slice(0, -ITEMS.length);
  const keys = literalKeys(target.owner);
  let values: Step[];
  if (isOwnerless(target)) [values, depth] = [items.inAny(target.owner as ListType), depth - 1];
  else
    values = keys ? storesOnLiteral(flow, keys, field) : storesOnClass(flow, target.owner, field);
  for (; depth > 0; depth--) {
    const steps = flow.traceAll(values);
    values = [...new Set([...steps].flatMap((step) => items.at(step)))];
  }
  return values;
}

/** The match of a site among the values that are stored at it. */
function follow(finder: Finder, target: Named, values: Step[], viaFields: boolean): Match<Named> {
  const { flow, makerOf } = finder;
  const steps = flow.traceAll(values, viaFields);
  const nodes = [...steps].filter(isNode);
  const isOpaque = (node: ts.Node): boolean =>
    (isCall(node) || ts.isArrayLiteralExpression(node)) &&
    !makerOf(node) &&
    flow.sourcesOf(node).length === 0;
  const makers = nodes.flatMap((node) => makerOf(node) ?? []);
  return {
    target,
    makers: makers.filter(({ type, node }) => type === target.type && !runsOnce(node)),
    isKnown: values.length > 0,
    hasOthers: isOwnerless(target) || nodes.some(isOpaque),
  };
}

/**
 * The match of each target. A site may take its collections from another field, as a node does
 * from a token. Where that field is a large site itself, they are mostly that one's.
 */
export function matchSites(finder: Finder, targets: Named[]): Match<Named>[] {
  const values = targets.map((target) => valuesAt(finder, target));
  const direct = targets.map((target, index) => follow(finder, target, values[index]!, false));
  const owned = new Map<Maker, number>();
  for (const { target, makers } of direct.filter((_, index) => !isOwnerless(targets[index]!))) {
    for (const maker of makers) owned.set(maker, (owned.get(maker) ?? 0) + countOf(target));
  }
  return direct.map((match, index) => {
    const target = targets[index]!;
    const isFree = (maker: Maker): boolean => (owned.get(maker) ?? 0) < countOf(target) / 10;
    if (isOwnerless(target)) return { ...match, makers: match.makers.filter(isFree) };
    const wide = follow(finder, target, values[index]!, true);
    const makers = [...new Set([...match.makers, ...wide.makers.filter(isFree)])];
    return makers.length > 0 ? { ...wide, makers } : wide;
  });
}
