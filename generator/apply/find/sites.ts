// From a site of the report to the expressions that make its collections.
import { ts } from "ts-morph";
import type { ListType } from "../../sizing/native.js";
import type { Target } from "../report-file.js";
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

export interface Match {
  target: Target;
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

export function isOwnerless({ owner, field }: Target): boolean {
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
function valuesAt({ flow, items }: Finder, target: Target): Step[] {
  let field = target.field;
  let depth = 0;
  for (; field.endsWith(ITEMS) && depth < 3; depth++) field = field.slice(0, -ITEMS.length);
  const keys = literalKeys(target.owner);
  let values: Step[];
  if (isOwnerless(target)) [values, depth] = [items.inAny(target.owner as ListType), depth - 1];
  else
    values = keys ? storesOnLiteral(flow, keys, field) : storesOnClass(flow, target.owner, field);
  for (; depth > 0; depth--) {
    const steps = new Set(values.flatMap((value) => [...flow.trace(value)]));
    values = [...new Set([...steps].flatMap((step) => items.at(step)))];
  }
  return values;
}

function matchSite(finder: Finder, target: Target): Match {
  const { flow } = finder;
  const values = valuesAt(finder, target);
  function follow(viaFields: boolean): Match {
    const steps = new Set(values.flatMap((value) => [...flow.trace(value, viaFields)]));
    const nodes = [...steps].filter(isNode);
    const makers = nodes.flatMap((node) => finder.makerOf(node) ?? []);
    const isOpaque = (node: ts.Node): boolean =>
      (isCall(node) || ts.isArrayLiteralExpression(node)) &&
      !finder.makerOf(node) &&
      flow.sourcesOf(node).length === 0;
    return {
      target,
      makers: makers.filter(({ type, node }) => type === target.type && !runsOnce(node)),
      isKnown: values.length > 0,
      hasOthers: nodes.some(isOpaque),
    };
  }
  // What is copied from another field is mostly that field's own, so it is the last resort.
  const direct = follow(false);
  return direct.makers.length > 0 || isOwnerless(target) ? direct : follow(true);
}

/** The match of each target. The items of unnamed collections get what no named site has. */
export function matchSites(finder: Finder, targets: Target[]): Match[] {
  const matches = targets.map((target) => matchSite(finder, target));
  const owned = new Set(
    matches.flatMap(({ target, makers }) => (isOwnerless(target) ? [] : makers)),
  );
  return matches.map((match) =>
    isOwnerless(match.target)
      ? { ...match, makers: match.makers.filter((maker) => !owned.has(maker)), hasOthers: true }
      : match,
  );
}
