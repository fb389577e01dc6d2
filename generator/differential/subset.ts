import { MAX_FILL } from "./arguments.js";
import { invoke, type Model, type Subject } from "./model.js";
import { SLICE_FUNCTIONS } from "./slice-functions.js";

const SYMBOLS = new Map([
  ["iterator", Symbol.iterator],
  ["toStringTag", Symbol.toStringTag],
  ["inspect", Symbol.for("nodejs.util.inspect.custom")],
]);

/** Methods that change nothing, for reading a class that lacks those that its model reads with. */
const READERS = ["iterator", "toArray", "toJSON", "toString", "values", "keys", "join", "ranges"];
const READERS_BY_INDEX = ["get", "at", "byteAt", "lengthOf"];

/** Methods whose results are plain data, so that the reference can answer for a class without them. */
const BORROWABLE = ["get", "keys", "toJSON"];

/** What lets other code read a container that it is given. */
const PROTOCOL = ["iterator", "length", "size", "has", "keys"];

/** Methods that must take their own class, whatever else it has. */
const WITH_OWN_CLASS = ["equals", "compare", "append", "tryAppend"];

const UNLISTED = new Error("the member is not listed in methods");

/** A subject with no members, which `unlessUnlisted` skips any use of. */
export const OUT_OF_REACH: Subject = new Proxy(
  {},
  {
    get(): never {
      throw UNLISTED;
    },
  },
);

/** What `run` gives, or `undefined` if it came to a member that `methods` does not list. */
export function unlessUnlisted<T>(run: () => T): T | undefined {
  try {
    return run();
  } catch (error) {
    if (error === UNLISTED) return undefined;
    throw error;
  }
}

/** The start of what a reader gives, since a range set may hold billions of values. */
function read(subject: Subject, method: string, ...args: unknown[]): unknown {
  try {
    const result = invoke(subject, method, ...args) as Iterator<unknown> | undefined;
    if (typeof result?.next !== "function") return result;
    const items: unknown[] = [];
    for (let next; items.length <= MAX_FILL && !(next = result.next()).done;)
      items.push(next.value);
    return items;
  } catch (error) {
    return (error as Error).name;
  }
}

/**
 * The part of a model that a class has, given the `methods` of its entry. Models are written for
 * whole classes: what they would do with an unlisted member is left out, on both sides alike.
 */
export class Subset {
  readonly model: Model;
  readonly properties: string[];
  private readonly listed: readonly string[];
  private readonly unlisted: Set<string>;

  /** @param maker The method that it takes to make a container with contents, if any. */
  constructor(model: Model, methods?: readonly string[], maker?: string) {
    const members = [...Object.keys({ ...model.factories, ...model.methods }), ...model.properties];
    this.model = model;
    this.listed = methods ?? [];
    this.unlisted = new Set(methods && members.filter((name) => !methods.includes(name)));
    if (maker && this.unlisted.has(maker)) this.unlisted.add("new");
    else this.unlisted.delete("new");
    this.properties = model.properties.filter((name) => this.has(name));
  }

  has(name: string): boolean {
    return !this.unlisted.has(name);
  }

  need(name: string): void {
    if (!this.has(name)) throw UNLISTED;
  }

  /** The listed members that the class lacks. */
  missing(Class: object, instance: object): string[] {
    return this.listed.filter((name) => {
      if (Object.keys(this.model.factories).includes(name)) return !(name in Class);
      if (SLICE_FUNCTIONS.includes(name) && !(name in this.model.methods)) return false;
      // Every object inherits a `toString`.
      if (name in {}) return (instance as Subject)[name] === ({} as Subject)[name];
      return !((SYMBOLS.get(name) ?? name) in instance);
    });
  }

  /** Whether `method` can be expected to read an argument of the subject's own class. */
  takesOwnClass(method: string): boolean {
    return WITH_OWN_CLASS.includes(method) || PROTOCOL.every((name) => this.has(name));
  }

  /** `subject` without its unlisted members. Given a `reference`, that answers plain questions. */
  guard(subject: Subject, reference?: Subject): Subject {
    if (this.unlisted.size === 0) return subject;
    return new Proxy(subject, {
      get: (_, key) => {
        const name = key === Symbol.iterator ? "iterator" : String(key);
        const borrowable = BORROWABLE.includes(name) || this.model.properties.includes(name);
        const holder = this.has(name) ? subject : borrowable && reference;
        if (!holder) throw UNLISTED;
        const member = holder[key];
        return typeof member === "function" && key !== "constructor" ? member.bind(holder) : member;
      },
      has: (_, key) => !this.has(String(key)) || key in subject,
    });
  }

  /** The contents as the model reads them, or else all that the listed members show of them. */
  contents(subject: Subject): unknown {
    const usable = (name: string): boolean => name in this.model.methods && this.has(name);
    return (
      unlessUnlisted(() => this.model.contents(this.guard(subject))) ?? [
        ...READERS.filter(usable).map((name) => read(subject, name)),
        ...READERS_BY_INDEX.filter(usable).map((name) =>
          Array.from({ length: 10 }, (_, index) => read(subject, name, index)),
        ),
      ]
    );
  }
}
