import type fc from "fast-check";
import type { ElementName } from "./reference/rules.js";

/** A generated container or a reference one. The runner reaches its members by name. */
export type Subject = Record<string | symbol, unknown>;

/** Any generated class. */
export type ContainerClass = new (...args: never[]) => object;

/** The function of a lean array or object. */
export type ContainerFunction = (...items: never[]) => object;

/** One of the two runs of a sequence of calls. */
export interface Side {
  subject: Subject;
  /** The subject, or if it is a view of an owner's member, another view of that. */
  again(): Subject;
  /** Calls the constructor, or a static method, of this side's class. */
  create(factory: string, ...args: unknown[]): Subject;
  /** What callbacks and sources saw. Both sides must see the same. */
  log: unknown[];
  /** Lets a callback or a source use the subject, as far as the class has the members for it. */
  meddle(run: (subject: Subject) => unknown): void;
}

/** Makes an argument afresh for each side, since it may depend on the subject or be used up. */
export type Argument = (side: Side) => unknown;

/** The arguments to try, by method name. */
export type Commands = Record<string, fc.Arbitrary<Argument>[]>;

/** An operation that is not a method call. The reference has a method of its name instead. */
export interface Syntax {
  args: fc.Arbitrary<Argument>[];
  run(subject: Subject, ...args: unknown[]): unknown;
  spell(...args: string[]): string;
  /** The member that `methods` must list for it. */
  needs?: string;
}

/** How to test one class. */
export interface Model {
  /** A new reference container. Its instance methods also stand in for the static ones. */
  reference(...args: never[]): object;
  /** The static methods, and the constructor as `new`. Their result becomes the subject. */
  factories: Commands;
  /** Makes a generated container, if `new` with the same arguments does not. */
  construct?(Class: ContainerClass, ...args: unknown[]): object;
  /** Whether the reference is a built-in, whose tag names no generated class. */
  isBuiltIn?: boolean;
  /** The iterator method is listed as `iterator`. */
  methods: Commands;
  /** What to assign to an embedded member of this kind. */
  assigned?: fc.Arbitrary<Argument>;
  syntax?: Record<string, Syntax>;
  /** What the constructor needs to make an empty container, if anything. */
  emptyArguments?(): unknown[];
  /** Methods to call more often, so that sequences reach full and spilled states. */
  favourites: string[];
  /** Says whether a call is within the caller's contract, for methods that have one. */
  allows?(reference: Subject, method: string, args: unknown[]): boolean;
  /** Compared after each call, with the contents. */
  properties: string[];
  contents(subject: Subject): unknown;
  /** Whether its fields rightly reach the items of other containers. */
  sharesStorage?: boolean;
  /** A new container with the same contents, which must be deeply equal if neither ever spilled. */
  rebuild?(side: Side): Subject;
}

type FieldShape = ElementName | { type: string; from: string; as?: ElementName };
export type ElementShape = FieldShape | { record: string; fields: Record<string, FieldShape> };

/** The config entry of one class, with no lists, and the kind and elements spelled as in the docs. */
export interface ContainerShape {
  kind: string;
  element?: ElementShape;
  key?: ElementShape;
  value?: ElementShape;
  capacity?: number;
  methods?: readonly string[];
  arrayLike?: boolean;
  /** For `Embedded`. */
  members?: Record<string, ContainerShape>;
  extends?: boolean | { type: string; from: string };
  assignable?: boolean;
}

export function invoke(subject: Subject, method: string, ...args: unknown[]): unknown {
  const member = subject[method === "iterator" ? Symbol.iterator : method];
  return (member as (...args: unknown[]) => unknown).apply(subject, args);
}
