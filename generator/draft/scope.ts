import { type Element, renameType } from "../model/elements.js";
import type { ImportSource } from "../model/import-source.js";
import type { Export } from "./support.js";

/** Something of the user's, or of another generated module, under its name in this module. */
export type Borrowed = Origin & { local: string };

type Origin = { source: ImportSource; isType: boolean } | Export;

/** Names what a module takes from the config, so that none of a template's own names is hidden. */
export class Scope {
  readonly parameters: string[] = [];
  readonly borrowed = new Map<string, Borrowed>();
  private readonly claimed = new Set<string>();
  private readonly isTaken: ((name: string) => boolean) | undefined;

  /** With no `isTaken` it gives placeholders, for finding out which names a template uses. */
  constructor(isTaken?: (name: string) => boolean) {
    this.isTaken = isTaken;
  }

  /** The type parameters so far, as they follow a name. */
  get generics(): string {
    return genericsOf(this.parameters);
  }

  /** `name` if it is free, else `name` with `suffix` added. */
  claim(name: string, suffix: string): string {
    if (!this.isTaken) return "$Name";
    // `$0` would be taken for an argument of a pattern.
    while (this.claimed.has(name) || this.isTaken(name) || /^\$\d$/.test(name)) name += suffix;
    this.claimed.add(name);
    return name;
  }

  imported(source: ImportSource, isType = true): string {
    return this.borrow(JSON.stringify([source, isType]), source.name, { source, isType });
  }

  generated(name: string, module: string, isType: boolean, local = name): string {
    return this.borrow(module, local, { name, module, isType });
  }

  /** The element with its types named. Each `any` in it adds a type parameter, from `letter`. */
  element(element: Element, letter = "T"): Element {
    if (element.source) return renameType(element, this.imported(element.source));
    if (element.id === "any") return renameType(element, this.parameter(letter));
    if (!element.record) return element;
    const { name } = element.record;
    const before = this.parameters.length;
    const fields = element.record.fields.map((field) => ({
      ...field,
      element: this.element(field.element),
    }));
    const type = this.generated(name, name, true) + genericsOf(this.parameters.slice(before));
    return { ...renameType(element, type), record: { name, fields } };
  }

  private parameter(letter: string): string {
    let name = letter;
    for (let count = 2; this.parameters.includes(name); count++) name = letter + count;
    this.parameters.push(name);
    return name;
  }

  private borrow(key: string, name: string, what: Origin): string {
    if (!this.borrowed.has(key))
      this.borrowed.set(key, { ...what, local: this.claim(name, "Type") });
    return this.borrowed.get(key)!.local;
  }
}

export function genericsOf(parameters: string[]): string {
  return parameters.length > 0 ? `<${parameters.join(", ")}>` : "";
}
