// From a moment's populations to the sites of a report.
import path from "node:path";
import { addTo } from "../../apply/find/syntax.js";
import { anchorOf } from "../../apply/locate/anchor.js";
import { type Expression, Expressions, parse } from "../../apply/locate/expressions.js";
import { ownerAndField } from "../../apply/locate/names.js";
import { packageFolder, versionIn } from "../../apply/package/copies.js";
import { isWithin, Layout } from "../../apply/project/layout.js";
import { manifestsAbove } from "../../../manifest.js";
import { capacitiesOf, isWorthLean } from "../../sizing/lean.js";
import type { Moment } from "./moments.js";
import { type Origin, packageOf, tracer } from "./origins.js";
import { bytesOf, leanFor, leanTotal, type Population } from "./population.js";
import type { Site } from "./report.js";
import { timeObjection } from "./time.js";

const MAX_SITES = 200;
/** A smaller site is left out. */
const MIN_HEAP_SHARE = 0.0002;
/** A longer file is slow to parse, so it is read only for a site that is worth a change. */
const LONG_FILE = 500_000;

const SCRIPT = /\.[cm]?[jt]sx?$/;

/** A file may be loaded twice, or be in two bundles. */
function byOrigin({ thread, sites, heapBytes }: Moment, cwd: string): [Origin, Population[]][] {
  const trace = tracer(cwd);
  const groups = new Map<string, [Origin, Population][]>();
  for (const site of sites.filter((one) => bytesOf(one) >= MIN_HEAP_SHARE * heapBytes)) {
    const { module, place } = thread.places.get(site.id)!;
    const origin = trace(module, place);
    const key = [origin.file, origin.line, origin.column, site.type, origin.isRough && site.id];
    addTo(groups, key.join(), [origin, site]);
  }
  return Array.from(groups.values(), (group) => [group[0]![0], group.map(([, site]) => site)]);
}

function figuresOf(all: Population[], moment: Moment): Omit<Site, "at"> {
  const lengths: Site["lengths"] = {};
  for (const [length, count] of all.flatMap((site) => site.lengths)) {
    lengths[length] = (lengths[length] ?? 0) + Math.round(count);
  }
  const { type } = all[0]!;
  const bytes = all.reduce((sum, site) => sum + bytesOf(site), 0);
  const lean = leanFor(all);
  const isWorthIt = isWorthLean(bytes - lean.bytes, moment.heapBytes);
  const objection = isWorthIt && timeObjection(all, lean.entry, bytes - lean.bytes, moment);
  const worthy = (isWorthIt && !objection ? capacitiesOf(lean.entry.kind) : [])
    .map((capacity) => [capacity, leanTotal(all, capacity)] as const)
    .filter(
      ([capacity, its]) =>
        isWorthLean(bytes - its, moment.heapBytes) &&
        !timeObjection(all, { ...lean.entry, capacity }, bytes - its, moment),
    );
  return {
    type,
    count: Object.values(lengths).reduce((sum, count) => sum + count, 0),
    bytes,
    lengths,
    ...(type === "Map" && all.some(({ held }) => held === "any") && { hasObjectKeys: true }),
    options: [{ use: "lean", bytes: lean.bytes, entry: lean.entry }],
    ...(worthy.length > 0 && { leanBytes: Object.fromEntries(worthy) }),
    advice: worthy.length > 0 ? "lean" : "keep",
    notes: objection ? [`apply leaves it alone, as ${objection}.`] : [],
  };
}

/** Reads the source of each site, for its names and for what would keep apply from it. */
class Reader {
  private readonly layout: Layout;
  private readonly parsed = new Map<string, Expressions>();

  constructor(cwd: string) {
    this.layout = new Layout(cwd, []);
  }

  describe(origin: Origin, figures: Omit<Site, "at">, isMixed: boolean): Site {
    const { root } = this.layout;
    const isAdvised = figures.advice === "lean";
    const inPackage = packageOf(origin.file, root);
    const isRead = isAdvised || (origin.text?.length ?? 0) < LONG_FILE;
    const found = isRead ? this.expressionAt(origin, figures.type) : undefined;
    const { line, column } = found ?? origin;
    const workspace = inPackage ? undefined : this.workspaceOf(origin.file);
    const obstacle = isAdvised && this.obstacle(origin, found, isMixed, !inPackage && !workspace);
    return {
      at: { file: this.layout.shown(origin.file), line, column },
      ...(inPackage && {
        package: inPackage,
        version: versionIn(packageFolder(origin.file, inPackage)),
      }),
      ...(workspace && { workspace }),
      ...(found && ownerAndField(found.node)),
      ...figures,
      ...(obstacle && { advice: "keep", notes: [`apply leaves it alone, as ${obstacle}.`] }),
      ...(found && isAdvised && { anchor: anchorOf(found) }),
    };
  }

  private expressionAt(
    { file, text, line, column, isRough }: Origin,
    type: Site["type"],
  ): Expression | undefined {
    if (text === undefined || !SCRIPT.test(file)) return undefined;
    if (this.parsed.get(file)?.file.text !== text) {
      this.parsed.set(file, new Expressions(parse(file, text)));
    }
    const expressions = this.parsed.get(file)!;
    const [first, second] = isRough ? expressions.onLine(line, type) : [];
    return expressions.at(line, column, type) ?? (second ? undefined : first);
  }

  private workspaceOf(file: string): string | undefined {
    const { root } = this.layout;
    const named = manifestsAbove(path.dirname(file)).find(
      ({ fields }) => fields.name !== undefined,
    );
    if (!named || (isWithin(root, file) && isWithin(named.folder, root))) return undefined;
    return this.layout.shown(named.folder);
  }

  private obstacle(
    { file, text }: Origin,
    found: Expression | undefined,
    isMixed: boolean,
    isHere: boolean,
  ): string | undefined {
    if (isMixed) return "the expression makes other things too";
    if (text === undefined) return "the code that ran differs from the file, and has no source map";
    if (!SCRIPT.test(file)) return "it is in no JavaScript or TypeScript file";
    if (!found) return "a compiler wrote it, and the source has no such expression";
    if (!isHere) return undefined;
    if (!this.layout.isOwn(file)) return "it is not in the project's own source";
    if (this.layout.isTest(file)) return "it is in a test";
    const place = this.layout.obstacle(file, text, false);
    // From build output, apply finds its way to the source.
    return place && place !== "build output" ? `it is in ${place}` : undefined;
  }
}

export function sitesOf(moment: Moment, cwd: string): Site[] {
  const reader = new Reader(cwd);
  return byOrigin(moment, cwd)
    .map(([origin, all]) => ({ origin, all, figures: figuresOf(all, moment) }))
    .sort((a, b) => b.figures.bytes - a.figures.bytes)
    .filter(({ figures }, rank) => rank < MAX_SITES || figures.advice === "lean")
    .map(({ origin, all, figures }) =>
      reader.describe(
        origin,
        figures,
        all.some((site) => site.isMixed),
      ),
    );
}
