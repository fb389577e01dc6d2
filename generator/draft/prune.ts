import type { Member, Outline, Part } from "./outline.js";

export interface Pruned {
  /** Without imports. */
  text: string;
  /** The names that it refers to and does not declare. */
  free: Set<string>;
}

/** What is left of a module once everything goes that `roots`, or a member that `keeps`, do not reach. */
export function prune(
  { preamble, declarations }: Outline,
  roots: Iterable<string>,
  keeps: (member: Member) => boolean = () => true,
): Pruned {
  const declared = new Map<string, Part[]>();
  for (const part of declarations.flatMap((one) => [one, ...(one.members ?? [])])) {
    declared.set(part.name, [...(declared.get(part.name) ?? []), part]);
  }

  const reached = new Set(roots);
  for (const name of reached) {
    for (const part of declared.get(name) ?? []) part.uses.forEach((used) => reached.add(used));
    const members = declarations.find((one) => one.name === name && one.members)?.members ?? [];
    for (const member of members.filter(keeps)) reached.add(member.name);
  }

  const isReached = ({ name }: Part): boolean => reached.has(name);
  const texts = declarations.filter(isReached).map(({ text, members }) => {
    return members
      ? `${text}${members
          .filter(isReached)
          .map((one) => one.text)
          .join("")}\n}`
      : text;
  });
  const free = [...reached].filter((name) => !declared.has(name) && !name.startsWith("."));
  return { text: `${preamble}${texts.join("")}\n`, free: new Set(free) };
}
