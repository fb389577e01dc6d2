// `{{#forEachItem}}`: a loop over a container's items, unrolled as far as its storage allows.
import type { HelperOptions } from "handlebars";
import type { Storage } from "../model/storage.js";
import { block, INTRINSICS } from "./intrinsics.js";

const { at, load } = INTRINSICS;

/** Up to here, a method with a copy of its callback's call for each field is still inlined. */
const MAX_UNROLLED_CALLS = 4;

interface Walked {
  storage: Storage;
  rest?: Storage;
  ring?: boolean;
}

interface Options {
  /** Whether the body calls the user's code, which may change the length. */
  calls?: boolean;
  /** The same, where the template has put the length at the start in this variable. */
  end?: string;
  /** Visit positions that were emptied on the way too, as `find` does. */
  emptied?: boolean;
  reverse?: boolean;
  first?: number;
  /** A variable that has the length, if the body cannot change that. */
  length?: string;
  /** The method that reads a slot which is not spelled out. */
  read?: string;
}

function isUnrolled({ storage, rest, ring }: Walked, calls: boolean): boolean {
  const { layout, capacity, cells } = storage;
  // A record is long to spell out, and one slot alone gains nothing.
  if (layout !== "fields" || ring || cells[0]!.field !== undefined) return false;
  return (capacity > 1 || rest !== undefined) && (!calls || capacity <= MAX_UNROLLED_CALLS);
}

/** `body` under a condition. A body that is one `if` takes it in, so it must have no bare `||`. */
function guarded(conditions: string[], body: string): string {
  if (conditions.length === 0) return body;
  const condition = conditions.join(" && ");
  const merges = /^if \((?:.*|.*\{\n[^{}]*\n\s*\})$/.test(body);
  return merges ? `if (${condition} && ${body.slice(4)}` : `if (${condition}) ${block(body)}`;
}

/** The block sees `item`, an expression, and `index`. */
export function forEachItem(this: Walked, { fn, hash }: HelperOptions): string {
  const {
    calls,
    end = calls ? "end" : undefined,
    emptied = false,
    reverse = false,
    first = 0,
    length = "this.$len",
    read = "$get",
  }: Options = hash;
  const { storage, rest, ring } = this;
  const unrolls = isUnrolled(this, end !== undefined);
  const visit = (index: number | string, item: string, mayBeGone: boolean): string => {
    const there = `this.$len > ${index}`;
    const value = mayBeGone && emptied ? `(${there} ? ${item} : (undefined as never))` : item;
    return fn({ ...this, index, item: value }).trim();
  };

  const steps = (unrolls ? storage.slots.slice(first) : []).map(({ index, place }) => {
    const mayBeGone = end !== undefined && (reverse || index > 0);
    const conditions = [`${end ?? length} > ${index}`];
    if (mayBeGone && !emptied) conditions.push(`this.$len > ${index}`);
    return guarded(conditions, visit(index, load(storage, place), mayBeGone));
  });

  if (!unrolls || rest) {
    const start = unrolls ? Math.max(storage.capacity, first) : first;
    const array = unrolls ? rest : storage.backing && !ring ? storage : undefined;
    const body = visit(
      "i",
      array ? load(array, at(array, "i")) : `this.${read}(i)`,
      end !== undefined,
    );
    const checks = end !== undefined && !emptied ? ["i < this.$len"] : [];
    const stop = end ?? length;
    steps.push(
      reverse
        ? `for (let i = ${stop} - 1; i >= ${start}; i--) ${block(guarded(checks, body))}`
        : `for (let i = ${start}; ${[`i < ${stop}`, ...checks].join(" && ")}; i++) ${block(body)}`,
    );
  }
  if (reverse) steps.reverse();
  if (calls) steps.unshift("const end = this.$len;");
  return steps.map((step) => `${step}\n`).join("");
}
