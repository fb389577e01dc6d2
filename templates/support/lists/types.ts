/** A vector, deque, array or typed array. */
export type List<T> = Iterable<T> & { readonly length: number };

/** A container that `append` can empty. */
export type Drainable<T> = Iterable<T> & { clear(): void };

/** A callback that is called as Array calls it. */
export type Visitor<T, Owner, Result = unknown> = (value: T, index: number, owner: Owner) => Result;

export type Guard<T, Owner, S extends T> = (value: T, index: number, owner: Owner) => value is S;

export type Reducer<T, Owner, Total> = (
  total: Total,
  value: T,
  index: number,
  owner: Owner,
) => Total;
