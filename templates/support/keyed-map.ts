import { checkFunction, failType } from "./checks.js";
import { flatten } from "./container.js";
import { toJsonValue } from "./json.js";
import { Keyed } from "./keyed.js";
import { sameValue } from "./order.js";

/** The iterator of a Map, whatever the `lib` setting calls it. */
export type MapItems<T> = ReturnType<Map<T, unknown>["keys"]>;

/** Which part of each entry an iterator yields. */
export type MapPart = "keys" | "values" | "entries";

/** The cold methods of a SmallMap. Each means what it means on Map. */
export abstract class KeyedMap<K, V> extends Keyed<K, Map<K, V>> implements Iterable<[K, V]> {
  abstract get(key: K): V | undefined;
  abstract has(key: K): boolean;
  abstract set(key: K, value: V): this;
  abstract entries(): MapItems<[K, V]>;
  abstract toArray(): [K, V][];

  /** The key that `set` would store for `key`. */
  protected abstract storedKey(key: K): K;

  [Symbol.iterator](): MapItems<[K, V]> {
    return this.entries();
  }

  /** The value for `key`, which is set to `value` first if there is none. */
  getOrInsert(key: K, value: V): V {
    return this.getOrInsertComputed(key, () => value);
  }

  /** The value for `key`, which is set to what `create` returns first if there is none. */
  getOrInsertComputed(key: K, create: (key: K) => V): V {
    checkFunction(this, "getOrInsertComputed", create);
    const stored = this.storedKey(key);
    if (!this.has(stored)) this.set(stored, create(stored));
    return this.get(stored) as V;
  }

  /** Whether `other`, a Map or a SmallMap of any capacity, has the same entries in any order. */
  equals(other: Pick<ReadonlyMap<K, V>, "size" | "has" | "get">): boolean {
    if (other?.size !== this.size || typeof other.get !== "function") return false;
    return this.toArray().every(
      ([key, value]) => other.has(key) && sameValue(other.get(key), value),
    );
  }

  clone(): this {
    const copy = this.blank();
    copy.addAll(this.toArray());
    return copy;
  }

  /** The entries as text, such as `a=1,b=2`. */
  override toString(): string {
    return this.toArray()
      .map((entry) => entry.join("="))
      .join();
  }

  /** The entries as `[key, value]` pairs, with bigints, NaN and infinities as strings. */
  toJSON(): [K | string, V | string][] {
    return this.toArray().map(([key, value]) => [toJsonValue(key), toJsonValue(value)]);
  }

  protected inspected(): unknown {
    return this.toNative();
  }

  protected toNative(): Map<K, V> {
    const native = new Map<K, V>();
    for (const entry of this.toArray()) native.set(entry[0], entry[1]);
    return native;
  }

  protected addAll(entries: Iterable<readonly [K, V]>): void {
    for (const entry of entries) {
      if (Object(entry) !== entry) failType(this, "constructor", entry, "a [key, value] entry");
      this.set(entry[0], entry[1]);
    }
  }
}

export const KeyedMapBase: typeof KeyedMap = /* @__PURE__ */ flatten(KeyedMap);
