// From a site of profile's report to its expression in the project's source.
import path from "node:path";
import type { ts } from "ts-morph";
import { foldersUp } from "../../../manifest.js";
import type { LeanNames } from "../find/makers.js";
import { memoized } from "../find/syntax.js";
import type { Project } from "../project/project.js";
import { isFile, readTextFile } from "../project/text-file.js";
import type { Placed } from "../report-file.js";
import { type Anchor, anchorOf, findAgain } from "./anchor.js";
import { BuiltFile } from "./built.js";
import { type Expression, Expressions, parse } from "./expressions.js";
import { ownerAndField } from "./names.js";

const STALE = "is stale: its expression has changed or is gone. Run profile again";

/** The folder that profile ran in. That is the project's, unless it is a package of a workspace. */
export function baseFor(root: string, targets: Placed[]): string {
  const found = foldersUp(root).find((folder) =>
    targets.some(
      ({ workspace }) => workspace !== undefined && path.resolve(folder, workspace) === root,
    ),
  );
  return found ?? root;
}

/** For a site with no anchor: the expression at its place if that has its names, or else the only one that has. */
function byNames({ at, type, owner, field }: Placed, among: Expressions): Expression | undefined {
  function fits({ node }: Expression): boolean {
    const names = ownerAndField(node);
    return names.field === field && (owner === undefined || names.owner === owner);
  }
  const there = among.at(at.line, at.column, type);
  if (there && (field === undefined || fits(there))) return there;
  const named = owner === undefined || field === undefined ? [] : among.all.filter(fits);
  return named.length === 1 ? named[0] : undefined;
}

function findIn(target: Placed, among: Expressions): Expression | undefined {
  return target.anchor ? findAgain(target.anchor, among) : byNames(target, among);
}

/** Gives a function that finds a site's expression, or says why there is none to edit. */
export function locator(
  project: Project,
  base: string,
  leanNames: LeanNames,
): (target: Placed) => Expression | string {
  const { layout } = project;
  const sources = new Map(project.sources.map((file) => [path.resolve(file.fileName), file]));
  const expressionsIn = memoized((file: ts.SourceFile) => new Expressions(file, leanNames));
  const built = memoized((file: string) => {
    const text = isFile(file) ? readTextFile(file).text : "";
    return {
      expressions: expressionsIn(parse(file, text)),
      file: new BuiltFile(project, file, text, expressionsIn),
    };
  });

  function throughBuild(target: Placed, file: string): Expression | string {
    const output = built(file);
    const asRun = findIn(target, output.expressions);
    const anchor: Anchor | undefined = target.anchor ?? (asRun && anchorOf(asRun));
    const found = anchor && output.file.sourceOf(anchor, target.type, asRun !== undefined);
    if (found || !asRun) return found ?? STALE;
    return "is made in build output, which no source fits: it is stale, or needs a source map";
  }

  return (target) => {
    const file = path.resolve(base, target.at.file);
    if (!layout.isOwn(file)) return "is made outside the project's own source";
    const source = sources.get(file);
    if (source && !layout.isBuilt(file, source.text, project.isNamed(file))) {
      return findIn(target, expressionsIn(source)) ?? STALE;
    }
    return /\.[cm]?js$/.test(file) ? throughBuild(target, file) : STALE;
  };
}
