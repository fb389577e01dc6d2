// What has to run in the program's realm: V8 inlines no call into another.
import vm from "node:vm";
import { WRAPPER } from "./names.js";
import type { Probe } from "./start.js";

type Method = (this: unknown, ...args: unknown[]) => unknown;

const { apply, defineProperty } = Reflect;
const Counts = Int32Array;

/** A Set that was once past its lean capacity keeps its native one, so its longest length counts. */
const REMOVERS: [prototype: object, names: string[]][] = [
  [Array.prototype, ["pop", "shift", "splice"]],
  [Set.prototype, ["delete", "clear"]],
  [Map.prototype, ["delete", "clear"]],
];

/** The wrapper counts down to each site's next sample. As a global `const`, it is no property of `globalThis`. */
function declareWrapper(probe: Probe): void {
  let countdowns = new Counts(1024);
  function sample(value: object, id: number): void {
    try {
      if (id >= countdowns.length) {
        const longer = new Counts(2 * id);
        longer.set(countdowns);
        countdowns = longer;
      }
      countdowns[id] = probe.sample(value, id);
    } catch {
      // The stack is nearly full, and the program may still fit.
    }
  }
  function wrapper(value: object, id: number): object {
    if (!(--countdowns[id]! > 0)) sample(value, id);
    return value;
  }
  // Only a script can declare it, and only a global can hand it to one.
  const key = JSON.stringify(`${WRAPPER} is being declared`);
  Reflect.set(globalThis, JSON.parse(key), wrapper);
  vm.runInThisContext(`const ${WRAPPER} = this[${key}]; delete this[${key}];`);
}

export function install(probe: Probe): void {
  declareWrapper(probe);

  const originals = new WeakMap<object, unknown>();
  const originalOf = originals.get.bind(originals);
  function replace(holder: object, name: string, make: (original: Method) => Method): void {
    const original: Method = Reflect.get(holder, name);
    const value = make(original);
    defineProperty(value, "name", { value: name });
    defineProperty(value, "length", { value: original.length });
    defineProperty(holder, name, { value });
    originals.set(value, original);
  }

  // A function that is sent as text must run where there is no wrapper. Like a built-in, a method is no constructor.
  replace(
    Function.prototype,
    "toString",
    (original) =>
      ({
        method(this: object) {
          return probe.unwrapped(apply(original, originalOf(this) ?? this, []) as string);
        },
      }).method as Method,
  );
  for (const [prototype, names] of REMOVERS) {
    for (const name of names) {
      replace(
        prototype,
        name,
        (original) =>
          ({
            method(this: object, ...args: unknown[]) {
              probe.shrinking(this);
              return apply(original, this, args);
            },
          }).method as Method,
      );
    }
  }
}
