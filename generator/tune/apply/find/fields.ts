import type { Catalog, Store } from "./catalog.js";
import type { Class } from "./classes.js";
import type { Holder } from "./holders.js";
import { addTo, memoized } from "./syntax.js";

/** The stores of one field's name, by what they are on. */
interface Sorted {
  byClass: Map<Class, Store[]>;
  /** Those through an interface or an unknown type, which may be on anything. */
  loose: Store[];
}

/** Which stores a read of a field may see. It gives the same lists for the same question. */
export class Fields {
  private readonly catalog: Catalog;
  private byClass: Map<Class, Store[]> | undefined;

  constructor(catalog: Catalog) {
    this.catalog = catalog;
  }

  /** What a read of `field` on one of `holders` may give. */
  readable(field: string, holders: Holder[]): Store[][] {
    const classes = holders.flatMap((holder) => (holder.form === "class" ? holder.class : []));
    if (classes.length < holders.length) return [this.catalog.stores.get(field) ?? []];
    const { byClass, loose } = this.sorted(field);
    const family = classes.flatMap((one) => [...this.catalog.classes.family(one)]);
    return [...family.map((one) => byClass.get(one) ?? []), loose];
  }

  /** The stores of all fields that are known to be on `owner`. */
  private onClass(owner: Class): Store[] {
    if (!this.byClass) {
      this.byClass = new Map();
      for (const store of [...this.catalog.stores.values()].flat()) {
        for (const holder of store.holders)
          if (holder.form === "class") addTo(this.byClass, holder.class, store);
      }
    }
    return this.byClass.get(owner) ?? [];
  }

  /** The stores that a copy or a comparison of an instance could see, and after them those that only have their names. */
  readonly visibleOn = memoized((owner: Class): Store[][] => {
    const family = [...this.catalog.classes.family(owner)];
    const own = family
      .flatMap((one) => this.onClass(one))
      .filter(({ field, isHidden }) => !isHidden && !field.startsWith("#"));
    return [
      own,
      ...Array.from(new Set(own.map(({ field }) => field)), (field) => this.sorted(field).loose),
    ];
  });

  readonly sorted = memoized((field: string): Sorted => {
    const sorted: Sorted = { byClass: new Map(), loose: [] };
    for (const store of this.catalog.stores.get(field) ?? []) {
      for (const holder of store.holders) {
        if (holder.form === "class") addTo(sorted.byClass, holder.class, store);
        else if (holder.form !== "literal") sorted.loose.push(store);
      }
    }
    return sorted;
  });
}
