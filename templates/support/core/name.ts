/** The name of a container's class, for messages. */
export function nameOf(container: object): string {
  const { $name, [Symbol.toStringTag]: tag } = container as Partial<
    Record<string | symbol, string>
  >;
  return $name ?? tag ?? "Object";
}

/** Gives one instance a tag of its own, as lodash does for a moment to see what an object is. */
export function shadowTag(container: object, value: string): void {
  Object.defineProperty(container, Symbol.toStringTag, {
    value,
    configurable: true,
    writable: true,
  });
}
