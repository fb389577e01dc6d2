import { z } from "zod";
import type { Report } from "../advise/report/report.js";
import { ConfigError, describePath } from "../config/problems.js";
import { readJsonText } from "../config/read.js";
import type { Weighed } from "../sizing/lean.js";
import { printable } from "../words.js";

export const MAX_REPORT_BYTES = 8 * 1024 * 1024;
const MAX_SITES = 2000;

/** A site of a report. Its names are only ever compared with those in the source, and shown. */
export interface Target extends Weighed {
  owner: string;
  field: string;
  /** Whether advise thought it worth changing in some way. */
  isAdvised: boolean;
  /** Whether it is a Map whose keys may be objects. */
  hasObjectKeys: boolean;
  /** For arrays that were not weighed, and so count as exact in size: the most that they may take. */
  mostBytes?: number;
}

export interface Findings {
  heapBytes: number;
  targets: Target[];
  /** Whether the census missed something, so that finding nothing is no verdict. */
  isIncomplete: boolean;
}

const bytes = z.number().min(0).max(Number.MAX_SAFE_INTEGER);

/** The part of a `Report` that apply reads, which every release has written. */
const reportSchema = z.object({
  heapBytes: bytes.positive(),
  incomplete: z.boolean().optional(),
  sites: z.array(
    z.object({
      owner: z.string(),
      field: z.string(),
      type: z.enum(["Array", "Set", "Map"]),
      bytes,
      bytesRange: z.tuple([bytes, bytes]).optional(),
      lengths: z.record(z.string().regex(/^\d{1,10}$/), z.int().min(0)),
      advice: z.string(),
      options: z.array(
        z.object({
          use: z.string(),
          entry: z.object({ element: z.string(), key: z.string() }).partial().optional(),
        }),
      ),
    }),
  ),
}) satisfies z.ZodType<Pick<Report, "heapBytes">>;

function targetOf(site: z.output<typeof reportSchema>["sites"][number]): Target {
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
    lengths: Object.entries(site.lengths).map(([length, count]) => [Number(length), count]),
    hasFractions: entryFor("class")?.element === "f64",
    hasObjectKeys: entryFor("class")?.key === "any",
    isAdvised: site.advice !== "keep",
    ...(bytes === bytesRange?.[0] && { mostBytes: bytesRange[1] }),
  };
}

/**
 * Reads what `smallgen advise --json` wrote.
 * @throws ConfigError if the file is anything else.
 */
export function readReport(file: string, label: string): Findings {
  const refuse = (problem: string): never => {
    const message = `${problem}. Write a report with "smallgen advise --json FILE -- node app.js".`;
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
  const { data, error } = reportSchema.safeParse(json);
  if (!data) {
    const { path, message } = error.issues[0]!;
    return refuse(`the report is damaged at ${describePath(path as string[])} (${message})`);
  }
  const targets = data.sites.map(targetOf);
  return {
    heapBytes: data.heapBytes,
    isIncomplete: data.incomplete ?? false,
    targets: targets.filter(({ lengths }) => lengths.some(([, count]) => count > 0)),
  };
}
