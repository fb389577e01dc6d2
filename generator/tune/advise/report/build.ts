import type { Census, CountedSite } from "../census/census.js";
import { countOf, total } from "../../sizing/native.js";
import { MAX_SNAPSHOT_BYTES } from "../census/snapshot.js";
import { bestLean } from "../../sizing/lean.js";
import { bestClass, bestEmbedded, decide, embeddingObstacle } from "./choose.js";
import { plainCost } from "../../sizing/containers.js";
import { type Caveat, minified, ownerless, unweighed } from "./caveats.js";
import { EmbeddedNames } from "./names.js";
import type {
  ClassEntry,
  EmbeddedEntry,
  HeapParts,
  LeanEntry,
  Option,
  Report,
  Site,
} from "./report.js";
import { type Estimate, estimator } from "./today.js";
import type { Weighing } from "./weights.js";

/** The fields in which generated classes keep their items and what they have spilled. */
const GENERATED_FIELD =
  /^Symbol\((state|(key|value)\d+)\)|\$(state|rest|heap|\w+Slots|(v|key|value)\d+)\b/;

/** A heap that has grown more than this since a snapshot may be made of other things by now. */
const MAX_GROWTH = 1.6;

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
  const owner: EmbeddedEntry = { kind: "Embedded", name, assignable: false, members };
  return [{ use: "embedded", bytes, entry: owner }, ...options];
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

function adviceFor(
  site: CountedSite,
  today: Estimate,
  options: Option[],
  heap: number,
): Site["advice"] {
  if (GENERATED_FIELD.test(site.field)) return "keep";
  const advice = decide(today.bytes, options, heap);
  // Which container suits these arrays depends on how they were made, and that is not known.
  // An early snapshot is enough to advise a lean array, which costs no work, but not a rewrite.
  const isUnsure = today.isUnseen || (today.range !== undefined && advice !== "lean");
  const isGuess = isUnsure && heap > MAX_SNAPSHOT_BYTES && advice !== "plain";
  return isGuess ? "keep" : advice;
}

function describe(site: CountedSite, today: Estimate, heap: number, names: EmbeddedNames): Site {
  const options = optionsFor(site, today.bytes, names);
  const advice = adviceFor(site, today, options, heap);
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

/** The parts of the heap now, going by a snapshot from when it was about as large. */
function partsOf(heapBytes: number, restBytes: number, weighing: Weighing): HeapParts | undefined {
  const growth = heapBytes / weighing.heapBytes;
  if (growth > MAX_GROWTH) return undefined;
  const scaled = (part: keyof HeapParts): number => Math.round(growth * weighing.parts[part]);
  const closures = Math.min(scaled("closures"), restBytes);
  const code = Math.min(scaled("code"), restBytes - closures);
  // From Node 24 on, a snapshot also counts the text of strings that lies outside the heap.
  return { closures, strings: Math.min(scaled("strings"), restBytes - closures - code), code };
}

export function buildReport(census: Census, weighing?: Weighing, others: Caveat[] = []): Report {
  const { heapBytes } = census;
  const estimate = estimator(census, weighing?.weights ?? new Map());
  const names = new EmbeddedNames();
  const described = census.sites
    .map((counted) => ({ counted, today: estimate(counted) }))
    .sort((a, b) => b.today.bytes - a.today.bytes)
    .map((one) => ({ ...one, site: describe(one.counted, one.today, heapBytes, names) }));
  const sites = described.map(({ site }) => site);
  const attributed = sites.reduce((sum, site) => sum + site.bytes, 0);
  const loose = census.ownerless.map((lists) => ({
    ...lists,
    bytes: estimate(lists).bytes,
    hasFractions: false,
  }));
  const caveats = [
    ...others,
    ...unweighed(described, heapBytes),
    ...ownerless(loose, heapBytes),
    ...minified(described),
  ];
  const unattributedBytes = Math.max(0, heapBytes - attributed);
  const ownerlessBytes = loose.reduce((sum, lists) => sum + lists.bytes, 0);
  const restBytes = Math.max(0, unattributedBytes - ownerlessBytes);
  const unattributedParts = weighing && partsOf(heapBytes, restBytes, weighing);
  return {
    heapBytes,
    unattributedBytes,
    ownerlessBytes,
    ...(unattributedParts && { unattributedParts }),
    sites,
    config: configFor(sites),
    ...(caveats.some(({ isGap }) => isGap) && { incomplete: true }),
    notes: caveats.map(({ note }) => note),
  };
}
