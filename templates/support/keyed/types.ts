/** The iterator of a Set, whatever the `lib` setting calls it. */
export type SetValues<T> = ReturnType<Set<T>["values"]>;

/** The iterator of a Map, whatever the `lib` setting calls it. */
export type MapItems<T> = ReturnType<Map<T, unknown>["keys"]>;

export type ItemOf<List> = List extends readonly (infer Item)[] ? Item : never;
