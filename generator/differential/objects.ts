// A lean object has no methods to call, so it is held to its literal by what the language does to objects.
import fc from "fast-check";
import { describe } from "./describe.js";
import { difference } from "./pair.js";
import type { Trial } from "./trial.js";

type Plain = Record<PropertyKey, unknown>;

const SYMBOL = Symbol("key");

/** More names than the largest capacity, and those that the engine or a prototype treats apart. */
const KEYS: PropertyKey[] = [
  ...Array.from({ length: 20 }, (_, index) => `p${index}`),
  ...["0", "7", "4294967295", "", "__proto__", "constructor", "toString", SYMBOL],
];

const OPERATIONS = {
  // The setter of `__proto__` throws on a frozen object.
  assign: (object: Plain, key: PropertyKey, value: unknown) =>
    !Object.isFrozen(object) && Reflect.set(object, key, value),
  read: (object: Plain, key: PropertyKey) => [key in object, typeof object[key]],
  delete: (object: Plain, key: PropertyKey) => Reflect.deleteProperty(object, key),
  define: (object: Plain, key: PropertyKey, value: unknown) =>
    Reflect.defineProperty(object, key, { value, configurable: value !== null }),
  fill: (object: Plain) => KEYS.slice(0, 20).map((key) => Reflect.set(object, key, key)),
  freeze: (object: Plain) => Object.isFrozen(Object.freeze(object)),
};

type Name = keyof typeof OPERATIONS;
type Step = [operation: Name | "renew", key: PropertyKey, value: unknown];

function stateOf(object: Plain): string {
  const listed: string[] = [];
  for (const key in object) listed.push(key);
  const prototype: unknown = Object.getPrototypeOf(object);
  return describe([
    Reflect.ownKeys(object).map((key) => [
      String(key),
      Object.getOwnPropertyDescriptor(object, key),
    ]),
    listed,
    prototype === Object.prototype ? "Object.prototype" : prototype,
    Object.isExtensible(object),
    Object.prototype.toString.call(object),
  ]);
}

/** `make` stands for a literal with this prototype. */
export function objectTrial(make: () => object, prototype: object | null): Trial<Step> {
  const names = [...Object.keys(OPERATIONS), "assign", "assign", "assign", "renew"] as Step[0][];
  const step = fc.tuple(
    fc.constantFrom(...names),
    fc.constantFrom(...KEYS),
    fc.constantFrom<unknown>(1, 0.5, "a", null, undefined),
  );
  const newPair = (): Plain[] => [Object.create(prototype), make() as Plain];
  return {
    sequences: fc.array(step, { minLength: 1, maxLength: 40, size: "max" }),
    start() {
      let pair = newPair();
      return ([name, key, value], calls) => {
        calls.push(`${name} ${describe(key)} ${describe(value)}`);
        if (name === "renew") pair = newPair();
        const [wanted, got] = pair.map((object) => {
          const result = name === "renew" ? undefined : OPERATIONS[name](object, key, value);
          return `${describe(result)}, leaving ${stateOf(object)}`;
        });
        return difference("outcome", wanted!, got);
      };
    },
  };
}
