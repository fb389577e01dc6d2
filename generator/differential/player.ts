import { OMITTED } from "./arguments.js";
import { describe, describeFields, reachableSamples } from "./describe.js";
import { type Argument, invoke, type Model, type Side, type Subject } from "./model.js";
import { OUT_OF_REACH, type Subset, unlessUnlisted } from "./subset.js";

/**
 * One step of a sequence: a call, a `next` on an iterator that an earlier step opened, or a switch
 * to the container that a method last returned. An embedded member is also assigned, and read anew.
 * Freezing is done to the generated container alone.
 */
export type Step =
  | { on: "class" | "instance" | "syntax"; method: string; args: Argument[] }
  | { on: "iterator"; which: number }
  | { on: "result" }
  | { on: "assignment"; method: "assign"; args: Argument[] }
  | { on: "view" }
  | { on: "freeze" };

/** A member of an owner. */
export interface Member {
  isAssignable: boolean;
  read(): Subject;
  assign(items: unknown): void;
  /** The owner's fields that hold it. */
  slots(): unknown;
}

function isIterator(value: unknown): value is Iterator<unknown> {
  return typeof (value as Iterator<unknown> | null)?.next === "function";
}

/** Plays steps on one side, the generated class or the reference, and tells what it saw. */
export class Player implements Side {
  subject: Subject;
  log: unknown[] = [];
  /** Whether callbacks and sources leave the subject alone. */
  isLeftAlone = false;
  readonly member: Member | undefined;
  private readonly subset: Subset;
  private readonly model: Model;
  private readonly make: Side["create"];
  /** The reference's player. The reference is its own. */
  private readonly reference: Player;
  private readonly iterators: Iterator<unknown>[] = [];
  private returned: Subject | undefined;
  private everSpilled = false;
  /** Whether the subject is a copy that a member's view gave. */
  private detached = false;

  constructor(subset: Subset, make: Side["create"], reference?: Player, member?: Member) {
    const { model } = subset;
    this.subset = subset;
    this.model = model;
    this.make = make;
    this.reference = reference ?? this;
    this.member = member;
    if (member) this.subject = member.read();
    else if ("fromJSON" in model.factories && subset.has("fromJSON"))
      this.subject = make("fromJSON", invoke(model.reference() as Subject, "toJSON"));
    else this.subject = make("new", ...(model.emptyArguments?.() ?? []));
  }

  again(): Subject {
    return this.member && !this.detached ? this.member.read() : this.subject;
  }

  create(factory: string, ...args: unknown[]): Subject {
    this.subset.need(factory);
    return this.make(factory, ...args);
  }

  meddle(run: (subject: Subject) => unknown): void {
    unlessUnlisted(() => run(this.isLeftAlone ? OUT_OF_REACH : this.subset.guard(this.subject)));
  }

  /**
   * Makes a step's arguments, unless that takes a member that the class lacks. It is apart from
   * `play`, so that a step can still be skipped.
   */
  prepare(step: Step): unknown[] | undefined {
    this.log = [];
    const args = this.guarded(() => ("args" in step ? step.args.map((make) => make(this)) : []));
    return args?.includes(OMITTED) ? args.slice(0, args.indexOf(OMITTED)) : args;
  }

  /** The step as it would be written in code. */
  spell(step: Step, args: unknown[]): string {
    if (step.on === "iterator")
      return `iterators[${step.which % (this.iterators.length || 1)}]?.next()`;
    if (step.on === "result") return "it = lastReturnedContainer ?? it";
    if (step.on === "view") return "it = owner.member";
    if (step.on === "freeze") return `Object.freeze(${this.member ? "owner" : "it"})`;
    const shown = args.map((value) => this.show(value));
    if (step.on === "assignment") return `owner.member = ${shown[0]}`;
    if (step.on === "syntax") return this.model.syntax![step.method]!.spell(...shown);
    const list = shown.join(", ");
    if (step.on === "instance")
      return `it${step.method === "iterator" ? "[Symbol.iterator]" : `.${step.method}`}(${list})`;
    return step.method === "new" ? `it = new Class(${list})` : `it = Class.${step.method}(${list})`;
  }

  /** Plays a step, and gives everything about it that the two sides must agree on. */
  play(step: Step, args: unknown[]): { seen: Record<string, string>; error?: Error } {
    let outcome: string;
    let error: Error | undefined;
    try {
      outcome = `returns ${this.show(this.perform(step, args))}`;
    } catch (thrown) {
      error = thrown as Error;
      const { name, capacity, element } = thrown as Error & Subject;
      // Fields that are given apart make no one value to refuse.
      const apart = "method" in step && step.method.endsWith("Fields");
      const details = apart ? { capacity } : { capacity, element };
      outcome = `throws ${name}${name === "CapacityError" ? ` ${this.show(details)}` : ""}`;
    }
    this.everSpilled ||= this.subject.spilled === true;
    return {
      seen: {
        outcome,
        "callbacks and sources saw": this.show(this.log),
        state: this.state(this.subject),
      },
      error,
    };
  }

  get isFrozen(): boolean {
    return this.holders().some(Object.isFrozen);
  }

  /** What the subject's own fields hold that they should not, if anything. */
  leftovers(): string | undefined {
    const { member, reference } = this;
    const [ours, theirs] =
      member && !this.detached
        ? [member.slots(), reference.member!.read()]
        : [this.subject, reference.subject];
    const held = reachableSamples(this.model.contents(theirs));
    const leaked = [...reachableSamples(ours)].find((sample) => !held.has(sample));
    if (leaked && !this.model.sharesStorage)
      return `${leaked} was removed but can still be reached`;
    if (this.reference.everSpilled || !this.model.rebuild) return undefined;
    const [rebuilt] = this.guarded(() => [this.model.rebuild!(this)]) ?? [];
    if (!rebuilt) return undefined;
    const [fields, fresh] = [this.subject, rebuilt as Subject].map((one) => describeFields(one));
    return fields === fresh ? undefined : `its fields are ${fields}, but a fresh copy has ${fresh}`;
  }

  state(subject: Subject): string {
    const properties = this.subset.properties.map((name) => `${name} ${describe(subject[name])}`);
    return `${describe(this.subset.contents(subject))} (${properties.join(", ")})`;
  }

  /** The objects that have the subject's fields, and the member's. */
  private holders(): unknown[] {
    return [this.subject, this.member?.read() ?? this.subject].map((one) => one.$owner ?? one);
  }

  /** Runs `make` with a subject that refuses unlisted members, and gives nothing if it used one. */
  private guarded(make: () => unknown[]): unknown[] | undefined {
    const { subject } = this;
    const guard = this.subset.guard(subject, this.reference.subject);
    this.subject = guard;
    try {
      return unlessUnlisted(make)?.map((value) => (value === guard ? subject : value));
    } finally {
      this.subject = subject;
    }
  }

  private perform(step: Step, args: unknown[]): unknown {
    if (step.on === "iterator") {
      const result = this.iterators[step.which % this.iterators.length]?.next();
      return result && [result.done === true, result.value];
    }
    if (step.on === "assignment") return this.member!.assign(args[0]);
    if (step.on === "freeze") {
      if (this.reference !== this) this.holders().forEach(Object.freeze);
      return undefined;
    }
    if (step.on === "view") {
      [this.subject, this.detached] = [this.member!.read(), false];
      return undefined;
    }
    if (step.on === "result" || step.on === "class") {
      const created = step.on === "class" ? this.create(step.method, ...args) : this.returned;
      if (created !== undefined)
        [this.subject, this.everSpilled, this.detached] = [created, false, true];
      this.returned = undefined;
      return created;
    }
    if (step.on === "syntax" && this.reference !== this)
      return this.model.syntax![step.method]!.run(this.subject, ...args);
    const result = invoke(this.subject, step.method, ...args);
    if (result !== this.subject && result?.constructor === this.subject.constructor) {
      this.returned = result as Subject;
    }
    if (!isIterator(result)) return result;
    this.iterators.push(result);
    return "an iterator";
  }

  private show(value: unknown): string {
    return describe(value, (object) => {
      if (object === this.subject) return "it";
      if (object.constructor === this.subject.constructor)
        return `container ${this.state(object as Subject)}`;
      return "buffers" in object ? `buffers of ${(object as Subject).rows} rows` : undefined;
    });
  }
}
