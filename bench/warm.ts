import { valuesOf } from "./data.js";
import { GenericVec } from "./generic-vec.js";
import type { Classes } from "./row.js";

type Loose = Record<string, ((...args: unknown[]) => unknown) | undefined> & Iterable<unknown>;

function exercise(container: Loose, name: string, values: unknown[]): void {
  for (const [index, value] of values.entries()) {
    if (name.includes("Column")) container.push!(0, value);
    else if (name.includes("String")) container.push!(index % 4 ? "a" : "é");
    else if (name.includes("RangeSet")) container.insertRange!(value, value);
    else if (name.includes("Map")) container.set!(value, 1);
    else (container.push ?? container.pushBack ?? container.add)!.call(container, value);
    container.has?.(value);
  }
  container.equals?.(container.clone!());
  container.retain?.(() => true);
  if (/Vec[^C]/.test(name) && values.length > 0) container.insert!(0, container.remove!(0));
  if (!name.includes("Column")) {
    container.forEach?.(() => {});
    container.includes?.(name.includes("String") ? "b" : values[0]);
    container.sort?.();
  }
  Array.from(container);
  container.clear!();
}

/**
 * Uses every class as an application would, inline and spilled. After this, call sites in the shared
 * code are megamorphic, and no spill branch is cold enough for the optimizer to leave out.
 */
export function warm(classes: Classes): void {
  const values = { u32: valuesOf("u32"), f64: valuesOf("f64"), ref: valuesOf("ref") };
  // With the fields of every record that the benchmark has.
  const recordOf = (n: number): object => ({ to: n >>> 2, weight: n, rank: n, code: n >>> 11 });
  for (const [name, Class] of Object.entries(classes)) {
    if (!/^(Array|Small|Tiny|Range|Slots|Lean)/.test(name)) continue;
    const kind = /f64/i.test(name) ? "f64" : /u(8|32)|Edge|Mark/i.test(name) ? "u32" : "ref";
    const capacity = Math.min(Number(/(\d+)(_\D+)?$/.exec(name)![1]), 32);
    const most = name.startsWith("Array")
      ? capacity / (name.includes("String") ? 2 : 1)
      : capacity + 2;
    for (let round = 0; round < 150; round++) {
      const items = Array.from({ length: round % (most + 1) }, (_, i) => values[kind][round + i]);
      const Bound = Class as new (rows?: number) => Loose;
      const container = name.includes("Column") ? new Bound(1) : new Bound();
      if (name.startsWith("Slots"))
        exercise(container.items as unknown as Loose, "SmallVec", items);
      else if (/Edge|Mark/.test(name)) exercise(container, name, (items as number[]).map(recordOf));
      else
        exercise(container, name, name.includes("StrTo") ? items.map((_, i) => `key${i}`) : items);
    }
  }
  for (let round = 0; round < 1000; round++) {
    for (const list of Object.values(values)) {
      const vec = new GenericVec();
      for (let i = 0; i < round % 7; i++) vec.get(vec.push(list[round + i]) - 1);
    }
  }
}
