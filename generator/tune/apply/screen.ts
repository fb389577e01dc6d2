// Sorts the expressions of the groups into those that can be changed and those that are left alone.
import path from "node:path";
import { placeName, printable } from "../words.js";
import { namedBy, type Place } from "./allowed.js";
import type { Change, Group } from "./choose.js";
import { findPackages } from "./find/dependencies.js";
import type { Maker } from "./find/makers.js";
import type { Match } from "./find/sites.js";
import type { Hazards } from "./hazards.js";
import { type Left, lineOf, placeOf } from "./left.js";
import type { Project } from "./project/project.js";
import { isNamed, isPlaced, type Target } from "./report-file.js";

/** Their expressions are copies of the source's own, or stand-ins for them. */
const ECHOES = ["build output", "a test"];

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

/** What `--allow` names, and the folder that the report's paths start from. */
interface Allowance {
  allowed: Place[];
  base: string;
}

/** Sorts out the changes about which there is a doubt that is not overruled. */
export function weighDoubts(
  project: Project,
  hazards: Hazards,
  candidates: Change[],
  { allowed, base }: Allowance,
): Screened {
  const doubted = candidates.flatMap((change) => {
    const { group, maker, file } = change;
    const hasObjectKeys = group.matches.some(({ target }) => target.hasObjectKeys);
    const doubt = hazards.doubt(maker, hasObjectKeys);
    const { target } = group.matches[0]!;
    const reported = isPlaced(target)
      ? { file: path.resolve(base, target.at.file), line: target.at.line }
      : undefined;
    const now = { file: path.resolve(file.fileName), line: lineOf(maker.node) };
    return doubt ? { change, doubt, now, reported } : [];
  });
  const overruled = new Set(allowed.flatMap((place) => namedBy(place, doubted)));
  const standing = doubted.filter((one) => !overruled.has(one));
  return {
    changes: candidates.filter((change) => !standing.some((one) => one.change === change)),
    left: standing.map(({ change: { group, maker }, doubt }) => {
      const how = doubt.how === undefined ? "" : `, which ${doubt.how}`;
      return {
        group,
        at: maker.node,
        doubt,
        reason: `reaches ${doubt.name} at ${placeOf(project, doubt.node)}${how}`,
      };
    }),
    warnings: allowed
      .filter((place) => namedBy(place, doubted).length === 0)
      .map(
        ({ file, line }) =>
          `--allow ${placeName({ file: project.layout.shown(file), line })} overrules nothing, as there is no doubt about that line.`,
      ),
  };
}

interface Screened {
  changes: Change[];
  left: Left[];
  warnings: string[];
}

/** Sorts out the expressions that gain too little, or that no lean kind can stand for. */
export function screen(
  project: Project,
  hazards: Hazards,
  groups: Group[],
): Omit<Screened, "warnings"> {
  const wanted = groups.filter(({ isWorthIt, matches }) => {
    const isAdvised = matches.some(({ target }) => target.isAdvised);
    return isAdvised || (isWorthIt && matches[0]!.makers.length > 0);
  });
  const unmatched = wanted.filter(({ matches }) => matches[0]!.makers.length === 0);
  const packages: Map<Target, string> = findPackages(
    project.layout.root,
    unmatched.map(({ matches }) => matches[0]!.target).filter(isNamed),
  );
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
        const place = obstacleOf(maker);
        const reason = place ? `is made in ${place}` : hazards.obstacle(maker);
        if (reason) left.push({ group, at: maker.node, reason });
        else changes.push({ maker, group, file: maker.node.getSourceFile() });
      }
    }
  }
  return { changes, left };
}
