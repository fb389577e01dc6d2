// What apply says of the expressions that it leaves alone. It gives each reason once.
import { diffLines } from "diff";
import type { ts } from "ts-morph";
import { asArgument, printable, size, wrap } from "../../words.js";
import type { EditedSource } from "../edit/sources.js";
import { addTo } from "../find/syntax.js";
import { type Left, lineOf, placeOf } from "../left.js";
import type { Project } from "../project/project.js";
import { sitesOf } from "./names.js";

const MAX_STEPS = 8;
const INDENT = "    ";

/** The line that a node is on once the edits are made. */
function lineAfter(node: ts.Node, sources: EditedSource[]): number {
  const line = lineOf(node);
  const source = sources.find(({ file }) => file === node.getSourceFile());
  let [passed, shift] = [0, 0];
  for (const { count, added, removed } of source ? diffLines(source.file.text, source.text) : []) {
    if (!added && (passed += count) >= line) break;
    shift += added ? count : removed ? -count : 0;
  }
  return line + shift;
}

function routeLines(project: Project, nodes: ts.Node[]): string[] {
  const steps = new Map(nodes.map((node) => [placeOf(project, node), node]));
  const shown = Array.from(steps, ([place, node]) => {
    const { text } = node.getSourceFile();
    const start = text.lastIndexOf("\n", node.getStart()) + 1;
    const firstLine = (from: number): string => text.slice(from, from + 200).split(/[\r\n]/)[0]!;
    const line =
      firstLine(start).trim().length <= 70 ? firstLine(start) : firstLine(node.getStart());
    return `${place}  ${printable(line.replace(/\s+/g, " ").trim(), 70)}`;
  });
  if (shown.length > MAX_STEPS) shown.splice(MAX_STEPS / 2, shown.length - MAX_STEPS + 1, "…");
  return shown;
}

/** The cost of one doubt, and the flags that overrule it. */
function costLine(project: Project, doubted: Left[], written: EditedSource[]): string {
  const flags = doubted.map(({ at }) => {
    const node = at as ts.Node;
    const file = printable(project.layout.shown(node.getSourceFile().fileName), 200);
    return `--allow ${asArgument(`${file}:${lineAfter(node, written)}`)}`;
  });
  const groups = [...new Set(doubted.map(({ group }) => group))];
  const cost = size(groups.reduce((sum, { saving }) => sum + saving, 0));
  return `This doubt costs ${cost}. If it is unfounded, run again with ${[...new Set(flags)].join(" ")}`;
}

export interface Reason {
  place: string;
  text: string;
  /** The lines that go below it. */
  details: string[];
}

/** `written` are the sources that have their edits on the disk. */
export function reasonsFor(project: Project, left: Left[], written: EditedSource[]): Reason[] {
  const byReason = new Map<string, Left[]>();
  for (const one of left) addTo(byReason, one.reason, one);
  const where = ({ at }: Left): string => (typeof at === "string" ? at : placeOf(project, at));
  return Array.from(byReason, ([reason, all]) => {
    const [first, ...others] = all as [Left, ...Left[]];
    const { at, doubt, group } = first;
    const named = others.map(
      (one) => sitesOf(one.group) + (where(one).startsWith("(") ? "" : ` at ${where(one)}`),
    );
    const details = [
      ...(doubt ? routeLines(project, [at as ts.Node, ...doubt.route, doubt.node]) : []),
      ...(others.length > 0 ? wrap(`So too ${[...new Set(named)].join(", ")}.`) : []),
      ...(doubt ? [costLine(project, all, written)] : []),
    ];
    return {
      place: where(first),
      text: `${sitesOf(group)} ${reason}`,
      details: details.map((line) => INDENT + line),
    };
  });
}
