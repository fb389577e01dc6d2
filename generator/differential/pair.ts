import { invoke, type Side, type Subject } from "./model.js";
import { type Member, Player, type Step } from "./player.js";
import { need } from "./reference/rules.js";
import type { Subset } from "./subset.js";

export function difference(what: string, wanted: string, got?: string): string | undefined {
  return got === wanted ? undefined : `${what}:\n  expected ${wanted}\n  but got  ${got}`;
}

function memberOver(reference: Subject, { isAssignable }: Member): Member {
  return {
    isAssignable,
    read: () => reference,
    assign(items) {
      need(isAssignable);
      invoke(reference, "assign", items);
    },
    slots: () => reference,
  };
}

/** A generated container and its reference, which take each step together. */
export class Pair {
  readonly expected: Player;
  readonly actual: Player;
  private readonly subset: Subset;

  /**
   * @param make Calls the generated class's constructor, or a static method.
   * @param member Where the container is, if it is embedded.
   */
  constructor(subset: Subset, make: Side["create"], member?: Member) {
    const { model } = subset;
    const makeReference = (factory: string, ...args: unknown[]): Subject => {
      if (factory === "new") return model.reference(...(args as never[])) as Subject;
      return invoke(model.reference() as Subject, factory, ...args) as Subject;
    };
    this.subset = subset;
    const counterpart = member && memberOver(makeReference("new"), member);
    this.expected = new Player(subset, makeReference, undefined, counterpart);
    this.actual = new Player(subset, make, this.expected, member);
  }

  /** How an embedded member, read anew, differs from its reference. */
  memberDifference(what: string): string | undefined {
    const [wanted, got] = [this.expected, this.actual].map((side) =>
      side.state(side.member!.read()),
    );
    return difference(what, wanted!, got);
  }

  /** Takes a step and adds it to `calls`, unless it is out of bounds. Tells how the sides differ. */
  take(step: Step, calls: string[]): string | undefined {
    const { actual, expected } = this;
    const { isFrozen } = actual;
    // A frozen container may refuse a call, which is then held to changing nothing by itself.
    actual.isLeftAlone = expected.isLeftAlone = isFrozen;
    const args = expected.prepare(step);
    if (!args || !this.allows(step, args)) return undefined;
    calls.push(expected.spell(step, args));
    try {
      const given = actual.prepare(step)!;
      const got = actual.play(step, given);
      if (isFrozen && "args" in step && got.error?.name === "TypeError") {
        return this.changeByRefusal(args, given);
      }
      for (const [what, wanted] of Object.entries(expected.play(step, args).seen)) {
        if (got.seen[what] !== wanted) return difference(what, wanted, got.seen[what]);
      }
      return this.unnamed(got.error) ?? actual.leftovers();
    } catch (error) {
      return `reading the container failed: ${String(error)}`;
    }
  }

  /** How the subject, or a container that it was given, differs from the reference's, which was not called. */
  private changeByRefusal(untouched: unknown[], given: unknown[]): string | undefined {
    const states = (side: Player, args: unknown[]): string =>
      [side.subject, ...args]
        .filter((value) => value instanceof side.subject.constructor)
        .map((container) => side.state(container as Subject))
        .join("; ");
    const [wanted, got] = [states(this.expected, untouched), states(this.actual, given)];
    return difference("state after the refusal", wanted, got) ?? this.actual.leftovers();
  }

  private allows(step: Step, args: unknown[]): boolean {
    if (!("method" in step)) return true;
    const { subject } = this.expected;
    const ownClass = args.some((value) => value instanceof subject.constructor);
    if (ownClass && !this.subset.takesOwnClass(step.method)) return false;
    return (
      step.on !== "instance" || this.subset.model.allows?.(subject, step.method, args) !== false
    );
  }

  private unnamed(error: Error | undefined): string | undefined {
    // `methods` may have pruned the name, and earlier output has only the tag.
    const { $name, [Symbol.toStringTag]: tag } = this.actual.subject;
    const name = $name ?? (this.subset.model.isBuiltIn ? undefined : tag);
    if (!name || !(error instanceof RangeError) || error.message.startsWith(`${name}.`))
      return undefined;
    return `the message "${error.message}" does not name the class`;
  }
}
