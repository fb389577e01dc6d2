/** A container. The views of one member differ, but have their name and their owner in common. */
interface Identified {
  readonly $name?: string;
  readonly $owner?: object;
}

/** Whether two containers, or views, stand for the same contents. */
export function isSameContainer(one: object, other: object): boolean {
  const [a, b] = [one, other] as [Identified, Identified];
  return a === b || (a.$owner !== undefined && a.$owner === b.$owner && a.$name === b.$name);
}

const joining: object[] = [];

/** What `join` gives. A container inside itself gives no text, as an Array does. */
export function joinOnce(container: object, join: () => string): string {
  if (joining.some((open) => isSameContainer(open, container))) return "";
  joining.push(container);
  try {
    return join();
  } finally {
    joining.pop();
  }
}
