import type { Census, CountedSite } from "../census/census.js";
import { countOf, total } from "../../sizing/native.js";
import { MAX_SNAPSHOT_BYTES } from "../census/snapshot.js";
import { bestLean } from "../../sizing/lean.js";
import { bestClass, bestEmbedded, decide, embeddingObstacle, isWorthRewrite } from "./choose.js";
import { plainCost } from "../../sizing/containers.js";
import { EmbeddedNames } from "./names.js";
import type { ClassEntry, EmbeddedEntry, LeanEntry, Option, Report, Site } from "./report.js";
import { type Estimate, estimator } from "./today.js";
import type { Weights } from "./weights.js";

/** The fields in which generated classes keep their items and what they have spilled. */
const GENERATED_FIELD =
  /^Symbol\((state|(key|value)\d+)\)|\$(state|rest|heap|\w+Slots|(v|key|value)\d+)\b/;

function optionsFor(site: CountedSite, today: number, names: EmbeddedNames): Option[] {
  const options: Option[] = [
    { use: "class", ...bestClass(site) },
    { use: "plain", bytes: Math.min(today, total(site, plainCost(site.type))) },
    { use: "lean", ...bestLean([{ ...site, bytes: today, hasFractions: site.held[0] === "f64" }]) },
  ];
  if (embeddingObstacle(site)) return options;
  const { bytes, entry } = bestEmbedded(site);
  const { name, member } = names.claim(site.owner, site.field);
  const members = { [member]: entry };
  return [{ use: "embedded", bytes, entry: { kind: "Embedded", name, members } }, ...options];
}

function notesFor(site: CountedSite, today: number, advice: Site["advice"]): string[] {
  const { owner, held } = site;
  const obstacle = embeddingObstacle(site);
  const notes: string[] = [];
  if (obstacle && advice !== "keep" && advice !== "lean")
    notes.push(`No embedding, since ${obstacle}.`);
  if (advice === "plain" && site.type !== "Array" && bestClass(site).bytes < today / 1.5) {
    notes.push(`The class is less of a rewrite, since it has the methods of ${site.type}.`);
  }
  if (advice === "embedded" && owner.form === "literal") {
    notes.push("The owner is an object literal, and has to become a class.");
  }
  if (advice === "embedded" && owner.base !== undefined) {
    notes.push(`The owner extends ${owner.base}: give the entry that as its "extends".`);
  }
  if ((advice === "embedded" || advice === "class") && held.some((id) => /^[iu]\d/.test(id))) {
    notes.push("The element fits the integers seen in this run. Others would wrap.");
  }
  return notes;
}

function describe(site: CountedSite, today: Estimate, heap: number, names: EmbeddedNames): Site {
  const options = optionsFor(site, today.bytes, names);
  const advice = GENERATED_FIELD.test(site.field) ? "keep" : decide(today.bytes, options, heap);
  return {
    owner: site.owner.name,
    field: site.field,
    type: site.type,
    count: countOf(site),
    bytes: today.bytes,
    ...(today.range && { bytesRange: today.range }),
    lengths: Object.fromEntries(site.lengths),
    options,
    advice,
    notes: notesFor(site, today.bytes, advice),
  };
}

/** One Embedded entry for each owner, and each class once. */
function configFor(sites: Site[]): Report["config"] {
  const embedded = new Map<string, EmbeddedEntry>();
  const classes = new Map<string, ClassEntry | LeanEntry>();
  for (const { options, advice } of sites) {
    const option = options.find(({ use }) => use === advice);
    if (option?.use === "class" || option?.use === "lean")
      classes.set(JSON.stringify(option.entry), option.entry);
    if (option?.use !== "embedded") continue;
    const { name, members } = option.entry;
    embedded.set(name, {
      ...option.entry,
      members: { ...embedded.get(name)?.members, ...members },
    });
  }
  return { containers: [...embedded.values(), ...classes.values()] };
}

function whyRanges(heapBytes: number): string {
  const why =
    heapBytes > MAX_SNAPSHOT_BYTES
      ? `which takes too long on a heap larger than ${MAX_SNAPSHOT_BYTES / 1e6} MB`
      : "and the program moved on before one was taken";
  return (
    `Only a heap snapshot tells pushed arrays from exact-size ones, ${why}. ` +
    "No saving is claimed for arrays that none has seen. Run a smaller input for exact figures."
  );
}

export function buildReport(census: Census, weights: Weights): Report {
  const { heapBytes } = census;
  const estimate = estimator(census, weights);
  const names = new EmbeddedNames();
  const sites = census.sites
    .map((site) => ({ site, today: estimate(site) }))
    .sort((a, b) => b.today.bytes - a.today.bytes)
    .map(({ site, today }) => describe(site, today, heapBytes, names));
  const attributed = sites.reduce((sum, site) => sum + site.bytes, 0);
  const hasRange = sites.some(
    ({ bytes, bytesRange }) => bytesRange && isWorthRewrite(bytesRange[1] - bytes, heapBytes),
  );
  return {
    heapBytes,
    unattributedBytes: Math.max(0, heapBytes - attributed),
    ownerlessBytes: census.ownerless.reduce((sum, lists) => sum + estimate(lists).bytes, 0),
    sites,
    config: configFor(sites),
    notes: hasRange ? [whyRanges(heapBytes)] : [],
  };
}
