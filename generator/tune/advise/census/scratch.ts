// The optimizing compiler holds on to a census's closures for a while. If those still reached the
// program's lists, dropped data would live on, and the next census would take the lists for shared.

type Collection = unknown[] | Set<unknown> | Map<unknown, unknown>;

/** Made after the search for live objects, which would otherwise find it. */
let inUse: Collection[] | undefined;

/** Marks a collection of the program's objects as one to empty when the census is over. */
export function scratch<T extends Collection>(collection: T): T {
  (inUse ??= []).push(collection);
  return collection;
}

export function emptyScratch(): void {
  for (const collection of inUse ?? []) {
    if (Array.isArray(collection)) collection.length = 0;
    else collection.clear();
  }
  inUse = undefined;
}
