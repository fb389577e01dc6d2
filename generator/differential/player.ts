import { OMITTED } from "./arguments.js";
import { describe, describeFields, reachableSamples } from "./describe.js";
import { type Argument, invoke, type Model, type Side, type Subject } from "./model.js";

/**
 * One step of a sequence: a call, a `next` on an iterator that an earlier step opened, or a switch
 * to the container that a method last returned.
 */
export type Step =
  | { on: "class" | "instance"; method: string; args: Argument[] }
  | { on: "iterator"; which: number }
  | { on: "result" };

function isIterator(value: unknown): value is Iterator<unknown> {
  return typeof (value as Iterator<unknown> | null)?.next === "function";
}

/** Plays steps on one side, the generated class or the reference, and tells what it saw. */
export class Player implements Side {
  subject: Subject;
  log: unknown[] = [];
  readonly create: Side["create"];
  private readonly model: Model;
  private readonly iterators: Iterator<unknown>[] = [];
  private returned: Subject | undefined;
  private everSpilled = false;

  constructor(model: Model, create: Side["create"]) {
    this.model = model;
    this.create = create;
    this.subject = create("fromJSON", invoke(model.reference() as Subject, "toJSON"));
  }

  /** Makes a step's arguments. It is apart from `play`, so that a step can still be skipped. */
  prepare(step: Step): unknown[] {
    this.log = [];
    const args = "args" in step ? step.args.map((argument) => argument(this)) : [];
    return args.includes(OMITTED) ? args.slice(0, args.indexOf(OMITTED)) : args;
  }

  /** The step as it would be written in code. */
  spell(step: Step, args: unknown[]): string {
    if (step.on === "iterator")
      return `iterators[${step.which % (this.iterators.length || 1)}]?.next()`;
    if (step.on === "result") return "it = lastReturnedContainer ?? it";
    const list = args.map((value) => this.show(value)).join(", ");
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
      outcome = `throws ${name}${name === "CapacityError" ? ` ${this.show({ capacity, element })}` : ""}`;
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

  /** What the subject's own fields hold that they should not, if anything. */
  leftovers(): string | undefined {
    const held = reachableSamples(this.model.contents(this.subject));
    const leaked = [...reachableSamples(this.subject)].find((sample) => !held.has(sample));
    if (leaked && !this.model.sharesStorage)
      return `${leaked} was removed but can still be reached`;
    if (this.everSpilled || !this.model.rebuild) return undefined;
    const [ours, fresh] = [this.subject, this.model.rebuild(this)].map((one) =>
      describeFields(one),
    );
    return ours === fresh ? undefined : `its fields are ${ours}, but a fresh copy has ${fresh}`;
  }

  private perform(step: Step, args: unknown[]): unknown {
    if (step.on === "iterator") {
      const result = this.iterators[step.which % this.iterators.length]?.next();
      return result && [result.done === true, result.value];
    }
    if (step.on === "result" || step.on === "class") {
      const created = step.on === "class" ? this.create(step.method, ...args) : this.returned;
      if (created !== undefined) [this.subject, this.everSpilled] = [created, false];
      this.returned = undefined;
      return created;
    }
    const result = invoke(this.subject, step.method, ...args);
    if (result !== this.subject && result?.constructor === this.subject.constructor) {
      this.returned = result as Subject;
    }
    if (!isIterator(result)) return result;
    this.iterators.push(result);
    return "an iterator";
  }

  private state(subject: Subject): string {
    const properties = this.model.properties.map((name) => `${name} ${describe(subject[name])}`);
    return `${describe(this.model.contents(subject))} (${properties.join(", ")})`;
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
