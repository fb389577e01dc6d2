import { z } from "zod";
import { ConfigError, describePath } from "../../config/problems.js";
import { readJsonText } from "../../config/read.js";
import { KINDS } from "../../model/kinds.js";
import { type LeanChoice, type LeanEntry, STANDS_FOR, type Weighed } from "../sizing/lean.js";
import type { ListType, SiteType } from "../sizing/native.js";
import { printable } from "../words.js";
import type { Anchor, At } from "./locate/anchor.js";

export const MAX_REPORT_BYTES = 8 * 1024 * 1024;
const MAX_SITES = 2000;
const MAX_OPTIONS = 16;

/** A site of a report. Its names are only ever compared with those in the source, and shown. */
export interface Target extends Omit<Weighed, "type"> {
  type: SiteType;
  owner?: string;
  field?: string;
  /** Whether the report thought it worth changing in some way. */
  isAdvised: boolean;
  /** Whether it is a Map whose keys may be objects. */
  hasObjectKeys: boolean;
  /** For arrays that were not weighed, and so count as exact in size: the most that they may take. */
  mostBytes?: number;
}

/** A site of advise's, which is a field. */
export interface Named extends Target {
  type: ListType;
  owner: string;
  field: string;
}

/** A site of profile's, which is an expression. */
export interface Placed extends Target {
  at: At;
  anchor?: Anchor;
  package?: string;
  version?: string;
  workspace?: string;
  /** What the report promises. */
  lean?: LeanChoice;
  leanBytes?: Record<string, number>;
}

export interface Findings {
  /** The report's path, as the user gave it. */
  label: string;
  heapBytes: number;
  targets: Target[];
  /** The command that wrote the report. */
  tool: "profile" | "advise";
  /** Whether the run missed something, so that finding nothing is no verdict. */
  isIncomplete: boolean;
}

export function isPlaced(target: Target): target is Placed {
  return "at" in target;
}

export function isNamed(target: Target): target is Named {
  return !isPlaced(target);
}

const bytes = z.number().min(0).max(Number.MAX_SAFE_INTEGER);

/** The length comes first, so that a huge list does not give as many issues. */
function shortList<Item extends z.ZodType>(item: Item): z.ZodType<z.output<Item>[]> {
  return z
    .array(z.unknown())
    .max(MAX_OPTIONS)
    .pipe(z.array(item) as z.ZodType<z.output<Item>[], unknown[]>);
}

const figures = {
  bytes,
  lengths: z.record(z.string().regex(/^\d{1,10}$/), z.int().min(0)),
  advice: z.string(),
};

/** The part of advise's site that apply reads, which every release has written. */
const namedSchema = z.object({
  owner: z.string(),
  field: z.string(),
  type: z.enum(["Array", "Set", "Map"]),
  ...figures,
  bytesRange: z.tuple([bytes, bytes]).optional(),
  options: shortList(
    z.object({
      use: z.string(),
      entry: z.object({ element: z.string(), key: z.string() }).partial().optional(),
    }),
  ),
});

function capacityOf(kind: LeanEntry["kind"]): z.ZodNumber {
  const [least, most] = KINDS[kind].capacities!;
  return z.int().min(least).max(most);
}

const leanSchema = z.discriminatedUnion("kind", [
  z.object({
    kind: z.literal("LeanArray"),
    element: z.enum(["any", "f64"]).default("any"),
    capacity: capacityOf("LeanArray"),
  }),
  z.object({ kind: z.enum(["LeanSet", "LeanMap"]), capacity: capacityOf("LeanSet") }),
  z.object({ kind: z.enum(["LeanObject", "LeanDictionary"]), capacity: capacityOf("LeanObject") }),
]);

const placedSchema = z
  .object({
    at: z.object({ file: z.string(), line: z.int().min(1), column: z.int().min(1) }),
    anchor: z
      .object({
        context: z.string(),
        statement: z.string(),
        span: z.string(),
        index: z.int().min(0),
        count: z.int().min(1),
      })
      .optional(),
    package: z.string().optional(),
    version: z.string().optional(),
    workspace: z.string().optional(),
    owner: z.string().optional(),
    field: z.string().optional(),
    type: z.enum(["Array", "Set", "Map", "Object"]),
    ...figures,
    hasObjectKeys: z.boolean().optional(),
    leanBytes: z.record(z.string().regex(/^\d{1,2}$/), bytes).optional(),
    options: shortList(z.object({ use: z.literal("lean"), bytes, entry: leanSchema })),
  })
  .refine(({ type, options }) => options.every(({ entry }) => STANDS_FOR[entry.kind] === type), {
    path: ["options"],
    message: "the lean kind is not one of the site's type",
  });

const reportSchema = z.object({ heapBytes: bytes.positive(), incomplete: z.boolean().optional() });

function pairsOf(lengths: Record<string, number>): Target["lengths"] {
  return Object.entries(lengths).map(([length, count]) => [Number(length), count]);
}

function named(site: z.output<typeof namedSchema>): Named {
  const { owner, field, type, bytesRange, options } = site;
  const entryFor = (use: string): (typeof options)[0]["entry"] =>
    options.find((option) => option.use === use)?.entry;
  // Before there was a lean option, the figure within a range was a guess.
  const bytes = bytesRange && !entryFor("lean") ? bytesRange[0] : site.bytes;
  return {
    owner,
    field,
    type,
    bytes,
    lengths: pairsOf(site.lengths),
    hasFractions: entryFor("class")?.element === "f64",
    hasObjectKeys: entryFor("class")?.key === "any",
    isAdvised: site.advice !== "keep",
    ...(bytes === bytesRange?.[0] && { mostBytes: bytesRange[1] }),
  };
}

/** profile has weighed each site as apply would, so one that it keeps is no target. */
function placed({
  type,
  advice,
  options,
  lengths,
  hasObjectKeys,
  ...rest
}: z.output<typeof placedSchema>): Placed[] {
  if (advice === "keep" || (type === "Object" && options.length === 0)) return [];
  const figures = {
    lengths: pairsOf(lengths),
    hasFractions: false,
    hasObjectKeys: hasObjectKeys ?? false,
  };
  return [{ ...rest, ...figures, type, isAdvised: true, lean: options[0] }];
}

/**
 * Reads what `smallgen profile --json` or `smallgen advise --json` wrote.
 * @throws ConfigError if the file is anything else.
 */
export function readReport(file: string, label: string): Findings {
  const refuse = (problem: string): never => {
    const message = `${problem}. Write a report with "smallgen profile --json FILE -- COMMAND" or "smallgen advise --json FILE -- node app.js".`;
    throw new ConfigError(label, [{ message }]);
  };
  const text = readJsonText(file, label, "report", MAX_REPORT_BYTES);
  let json: unknown;
  try {
    json = JSON.parse(text);
  } catch (error) {
    const detail = printable((error as Error).message, 80);
    refuse(text.trim() === "" ? "the file is empty" : `this is not valid JSON (${detail})`);
  }
  const sites: unknown = Object(json).sites;
  if (!Array.isArray(sites)) refuse('this is no report, as it has no list of "sites"');
  // Checked apart, since the schema would first go through them all.
  if ((sites as unknown[]).length > MAX_SITES) refuse(`a report has at most ${MAX_SITES} sites`);
  function read<Data>(schema: z.ZodType<Data>, value: unknown, ...at: PropertyKey[]): Data {
    const { data, error } = schema.safeParse(value);
    if (data) return data;
    const { path, message } = error!.issues[0]!;
    return refuse(
      `the report is damaged at ${describePath([...at, ...path] as string[])} (${message})`,
    );
  }
  const { heapBytes, incomplete = false } = read(reportSchema, json);
  const isProfile = (sites as unknown[]).some((site) => "at" in Object(site));
  const targets = (sites as unknown[]).flatMap((site, index): Target[] =>
    isProfile
      ? placed(read(placedSchema, site, "sites", index))
      : [named(read(namedSchema, site, "sites", index))],
  );
  return {
    label,
    heapBytes,
    tool: isProfile ? "profile" : "advise",
    isIncomplete: incomplete,
    targets: targets.filter(({ lengths }) => lengths.some(([, count]) => count > 0)),
  };
}
