type Collection = Set<unknown> | Map<unknown, unknown>;
type Lean = Collection & { $toNative(): Collection };

function isLean(value: unknown): value is Lean {
  return (value instanceof Set || value instanceof Map) && "$toNative" in value;
}

/** An empty native collection, with the name and the fields of a subclass if `lean` is of one. */
function emptyLike(lean: Collection): Collection {
  const Native = (lean instanceof Set ? Set : Map) as new () => object;
  const Shown = Object.defineProperty(class extends Native {}, "name", {
    value: lean.constructor.name,
  });
  const empty = Object.getPrototypeOf(lean.constructor) === Native ? new Native() : new Shown();
  for (const key of Object.keys(lean)) {
    Object.defineProperty(empty, key, Object.getOwnPropertyDescriptor(lean, key)!);
  }
  return empty as Collection;
}

/** A native copy, for the log. The lean ones in it are copied along, so that a cycle among them stays one. */
export function nativeCopy(this: Collection): unknown {
  const copies = new Map<Lean, Collection>();
  function copyOf(value: unknown): unknown {
    if (!isLean(value)) return value;
    if (!copies.has(value)) copies.set(value, emptyLike(value));
    return copies.get(value);
  }
  const result = copyOf(this);
  copies.forEach((copy, lean) => {
    // Not its own `forEach`, which a subclass may have changed.
    lean.$toNative().forEach((value: unknown, key: unknown) => {
      if (copy instanceof Set) copy.add(copyOf(value));
      else copy.set(copyOf(key), copyOf(value));
    });
  });
  return result;
}
