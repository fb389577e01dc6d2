// Sorts the expressions of the groups into those that can be changed and those that are left alone.
import type { ts } from "ts-morph";
import { placeName, printable } from "../words.js";
import type { Change, Group } from "./choose.js";
import { findPackages } from "./find/dependencies.js";
import type { Finder } from "./find/finder.js";
import type { Maker } from "./find/makers.js";
import { sinkFinder } from "./find/reach.js";
import type { Sink } from "./find/sinks.js";
import type { Match } from "./find/sites.js";
import { textSenders } from "./find/stringified.js";
import type { Project } from "./project/project.js";
import { isNamed, type Target } from "./report-file.js";

/** A group, or one expression of it, that stays as it is. */
export interface Left {
  group: Group;
  /** The expression, or else what kind of place it is in. */
  at: ts.Node | string;
  /** What follows the names of the sites. */
  reason: string;
}

/** Their expressions are copies of the source's own, or stand-ins for them. */
const ECHOES = ["build output", "a test"];

/** Where a node is, as `src/a.ts:12`. */
export function placeOf({ layout }: Project, node: ts.Node): string {
  const file = node.getSourceFile();
  const { line } = file.getLineAndCharacterOfPosition(node.getStart());
  return placeName({ file: layout.shown(file.fileName), line: line + 1 });
}

function isLean({ matches }: Group): boolean {
  const makers = matches.flatMap((match) => match.makers);
  return makers.some((maker) => maker.isLean);
}

/** Why a group that has no expression to improve is left alone. */
function withoutMakers(group: Group, dependency: string | undefined): Left {
  const [{ makers, isKnown }] = group.matches as [Match];
  const left = (at: Left["at"], reason: string): Left => ({ group, at, reason });
  if (makers[0]) return left(makers[0].node, "is made whole, and gains nothing from room to grow");
  if (dependency)
    return left("(a dependency)", `is made in the package "${printable(dependency, 80)}"`);
  if (isKnown) return left("(no expression)", "is not made with [], new Set() or new Map()");
  return left("(not found)", "is not in the files that apply reads, or the report is out of date");
}

/** The sink that each set's or map's maker may get to, with the other makers of its site. */
function endangered(finder: Finder, groups: Group[]): Map<Maker, Sink> {
  const keyed = groups.filter(({ entry, isWorthIt }) => isWorthIt && entry.kind !== "LeanArray");
  const found = new Map<Maker, Sink>();
  const sinkOf = keyed.some(({ makers }) => makers.length > 0) ? sinkFinder(finder) : undefined;
  for (const { makers, target } of keyed.flatMap(({ matches }) => matches)) {
    const sink = makers.map((maker) => sinkOf?.(maker, target.hasObjectKeys)).find(Boolean);
    for (const maker of sink ? makers : []) found.set(maker, sink!);
  }
  return found;
}

export function screen(
  project: Project,
  finder: Finder,
  groups: Group[],
): { changes: Change[]; left: Left[] } {
  const wanted = groups.filter(({ isWorthIt, matches }) => {
    const isAdvised = matches.some(({ target }) => target.isAdvised);
    return isAdvised || (isWorthIt && matches[0]!.makers.length > 0);
  });
  const unmatched = wanted.filter(({ matches }) => matches[0]!.makers.length === 0);
  const packages: Map<Target, string> = findPackages(
    project.layout.root,
    unmatched.map(({ matches }) => matches[0]!.target).filter(isNamed),
  );
  const sinks = endangered(finder, wanted);
  const isSentAsText = textSenders();

  const changes: Change[] = [];
  const left: Left[] = [];
  for (const group of wanted) {
    const obstacleOf = (maker: Maker): string | undefined =>
      project.obstacle(maker.node.getSourceFile());
    const originals = group.makers.filter((maker) => !ECHOES.includes(obstacleOf(maker)!));
    const makers = originals.length > 0 ? originals : group.makers.slice(0, 1);
    const pending = makers.filter((maker) => !maker.isLean);
    if (pending.length === 0 && isLean(group)) {
      left.push({
        group,
        at: (makers[0] ?? group.matches[0]!.makers[0]!).node,
        reason: "is lean already",
      });
    } else if (makers.length === 0) {
      left.push(withoutMakers(group, packages.get(group.matches[0]!.target)));
    } else if (!group.isWorthIt) {
      left.push({ group, at: makers[0]!.node, reason: "gains too little from a lean kind" });
    } else {
      for (const maker of pending) {
        const [obstacle, sink] = [obstacleOf(maker), sinks.get(maker)];
        const danger =
          sink && `reaches ${printable(sink.name, 40)} at ${placeOf(project, sink.node)}`;
        const place = obstacle ?? (isSentAsText(maker.node) && "a function that is sent as text");
        const reason = place ? `is made in ${place}` : danger;
        if (reason) left.push({ group, at: maker.node, reason });
        else changes.push({ maker, group, file: maker.node.getSourceFile() });
      }
    }
  }
  return { changes, left };
}
