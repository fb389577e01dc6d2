export type Part = "keys" | "values" | "entries";

export type EntryVisitor<K, V> = (value: V, key: K, collection: unknown) => void;
