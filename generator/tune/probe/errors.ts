// An error may be of the program's realm or the probe's, so `instanceof` cannot tell what it is.

export function messageOf(error: unknown): string {
  return String(Object(error).message ?? error);
}

/** Deep in the program's recursion there may be no stack left, but later there will be. */
export function isStackOverflow(error: unknown): boolean {
  return messageOf(error).includes("call stack");
}
