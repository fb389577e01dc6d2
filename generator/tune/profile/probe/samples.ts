// Keeps a sample of what each expression makes, without keeping any of it alive.
import { entriesOf } from "../../probe/engine.js";
import { PROTOTYPES } from "../../probe/host.js";
import { isOpen, lengthOf, type List, listType } from "../../probe/reflect.js";
import type { SiteType } from "../../sizing/native.js";

/** A site's first so many are all kept, and then the gaps widen. Each costs 3 µs at every look. */
const DENSE = { lists: 256, objects: 128, others: 32 };
/** Up to this, so that a site which has made much garbage is still seen when it starts to keep some. */
const WIDEST_GAP = 256;

export class Site {
  readonly id: number;
  type: SiteType | undefined;
  isMixed = false;
  /** How many it has made in all, and since the last census. */
  made = 0;
  madeSince = 0;
  /** How many it makes from one sample to the next. */
  gap = 1;
  /** How many were alive at the last census. */
  live = 0;
  /** How many any census has seen. */
  lasted = 0;
  /** The share of what it makes that adds to what is alive, going by the last two censuses. */
  kept = 1;

  constructor(id: number) {
    this.id = id;
  }

  count(live: number): void {
    if (this.madeSince > 0)
      this.kept = Math.min(Math.max((live - this.live) / this.madeSince, 0), 1);
    this.live = live;
    this.madeSince = 0;
  }
}

export interface Sample {
  site: Site;
  /** How many it stands for. */
  weight: number;
  longest: number;
  /** The first census that saw it, or 0, and the longest length that is in the log. */
  born: number;
  logged: number;
  wasEmptied: boolean;
}

export interface Entry {
  key: object;
  value: Sample;
}

function typeOf(value: unknown): SiteType | undefined {
  if (!isOpen(value)) return undefined;
  const prototype: unknown = Object.getPrototypeOf(value);
  return prototype === null || prototype === PROTOTYPES.Object ? "Object" : listType(value);
}

export class Samples {
  readonly sites = new Map<number, Site>();
  /** How many more are likely to be alive than at the last census. */
  expected = 0;
  /** A WeakRef would hold its target until the job ends, which in a compiler is the whole run. */
  private readonly samples = new WeakMap<object, Sample>();
  private seed = 1;

  /** Takes what a site has just made, and gives the gap to its next sample. */
  take(value: object, id: number): number {
    let site = this.sites.get(id);
    if (!site) this.sites.set(id, (site = new Site(id)));
    const type = typeOf(value);
    site.type ??= type;
    site.made += site.gap;
    site.madeSince += site.gap;
    if (type === undefined || type !== site.type) {
      site.isMixed = true;
    } else {
      const weight = site.gap;
      this.samples.set(value, { site, weight, longest: 0, born: 0, logged: 0, wasEmptied: false });
      this.expected += weight * site.kept;
    }
    const dense =
      type === undefined ? DENSE.others : type === "Object" ? DENSE.objects : DENSE.lists;
    const mean = Math.min(Math.ceil(site.made / dense), WIDEST_GAP);
    // Even gaps would fall in step with a loop, and see only one kind of turn.
    return (site.gap = 1 + Math.floor(this.random() * (2 * mean - 1)));
  }

  /** Notes what is about to lose items or keys. */
  shrinking(value: object, isEmptied: boolean): void {
    const sample = this.samples.get(value);
    if (!sample) return;
    const type = sample.site.type!;
    if (type !== "Object") sample.longest = Math.max(sample.longest, lengthOf(value as List, type));
    sample.wasEmptied ||= isEmptied;
  }

  entries(): Entry[] {
    return entriesOf(this.samples);
  }

  /** Seeded, so that a run can be repeated. */
  private random(): number {
    this.seed = (Math.imul(this.seed, 1664525) + 1013904223) | 0;
    return (this.seed >>> 0) / 2 ** 32;
  }
}
