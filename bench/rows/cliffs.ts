// V8 decides for each allocation site whether its objects are born old, and a class's sites are
// shared by all its users. So each row first keeps many results, and then times short-lived ones.
import type { SmallVec2, SmallVecEdgex4 } from "../../generated/index.js";
import { COUNT } from "../data.js";
import { fresh, race, stepping } from "../measure.js";
import type { Row } from "../row.js";

type List = SmallVec2<number>;
type Work<T> = (Class: new () => T) => (i: number) => object;

const KEPT = 200_000;

function row<T>(name: string, className: string, work: Work<T>): Row {
  return {
    name,
    unit: "ns",
    measure({ classes }) {
      const [used, unused] = ["Kept", "Fresh"].map(
        (twin) => classes[className + twin] as new () => T,
      );
      const step = (make: (i: number) => object) => (i: number, kept: unknown[]) => (
        (kept[i & 63] = make(i)),
        1
      );
      const pass = (Class: new () => T): (() => number) =>
        stepping(fresh(step)(fresh(work)(Class)));
      const make = fresh(work)(used!);
      const kept = Array.from({ length: KEPT }, (_, i) => make(i));
      const costs = race(COUNT, pass(used!), {
        "a class that nothing was kept from": pass(unused!),
      });
      if (kept.length !== KEPT) throw new Error("the results were not kept");
      return costs;
    },
  };
}

// The work is copied with `fresh`, so it may use nothing outside itself.
// prettier-ignore
export const cliffs: Row[] = [
  row<List>("a vector that spills", "Spilled", (C) => (i) => { const v = new C(); for (let n = 0; n < 3; n++) v.push(i); return v; }),
  row<List>("a vector with array storage", "InArray", (C) => (i) => { const v = new C(); v.push(i + 0.5); return v; }),
  row<List>("`toArray`", "Copied", (C) => { const v = new C(); v.push(1, 2); return () => v.toArray(); }),
  row<List>("`filter`", "Filtered", (C) => { const v = new C(); v.push(1, 2); return (i) => v.filter((item) => item !== i); }),
  row<SmallVecEdgex4>("a record", "Records", (C) => { const v = new C(); v.pushFields(1, 2); return () => v.get(0)!; }),
  row<Map<number, number>>("a map's entry", "Entries", (C) => { const m = new C().set(1, 2); return () => m.entries().next().value!; }),
  row<{ items: List }>("a member's `take`", "Taken", (C) => { const owner = new C(); return (i) => (owner.items.push(i), owner.items.take()); }),
];
