import { message } from "./checks.js";

/** A container whose `methods` leave out members by which other code reads it. */
interface Pruned {
  readonly $lacks?: string[];
}

export function lacks(value: unknown, member: string): boolean {
  return ((value as Pruned | null | undefined)?.$lacks?.indexOf(member) ?? -1) >= 0;
}

export function failMissing(owner: string, method: string, member: string): never {
  const problem = `it was given a container with no "${member}". Add that to its "methods"`;
  throw new TypeError(message(owner, method, problem));
}

/** Refuses a container that would be misread for want of `member`. */
export function checkMember(owner: string, method: string, value: unknown, member: string): void {
  if (lacks(value, member)) failMissing(owner, method, member);
}

/** For `equals`, which tells a set from a map, and both from anything else, by these members. */
export function checkCollection(owner: string, other: unknown): void {
  if ((other as Pruned | null | undefined)?.$lacks === undefined) return;
  for (const member of ["size", "has", "get"]) checkMember(owner, "equals", other, member);
}
