export const labels = new WeakMap<object, string>();

/** Gives a callback, a source or a sample the text by which a failure report shows it. */
export function labelled<T extends object>(value: T, label: string): T {
  labels.set(value, label);
  return value;
}
