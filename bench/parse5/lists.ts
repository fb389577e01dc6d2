// The ways to store a node's two lists. Each is copied with `fresh`, so it may use nothing outside itself.
import type { Token } from "parse5";
import type { SmallVec2 } from "../../generated/index.js";

type Attribute = Token.Attribute;

export interface NodeLists<Child> {
  childAt(index: number): Child | undefined;
  lastChild(): Child | undefined;
  /** Searches from the end, where the parser works. */
  indexOfChild(child: Child): number;
  appendChild(child: Child): void;
  insertChild(index: number, child: Child): void;
  removeChild(index: number): void;
  /** Frees spare room, once no more children are expected. */
  trimChildren(): void;
  childList(): Child[];
  addAttributes(attributes: Attribute[]): void;
  attributeList(): Attribute[];
}

/** The generated `NodeSlots`, as `NODE_SLOTS` in `../classes.ts` describes it. */
export type NodeSlotsClass<Child> = new () => {
  children: SmallVec2<Child>;
  attributes: SmallVec2<Attribute>;
};

export function embeddedLists<Child>(NodeSlots: NodeSlotsClass<Child>): new () => NodeLists<Child> {
  return class extends NodeSlots {
    childAt(index: number): Child | undefined {
      return this.children.get(index);
    }
    lastChild(): Child | undefined {
      return this.children.last();
    }
    indexOfChild(child: Child): number {
      return this.children.lastIndexOf(child);
    }
    appendChild(child: Child): void {
      this.children.push(child);
    }
    insertChild(index: number, child: Child): void {
      this.children.insert(index, child);
    }
    removeChild(index: number): void {
      this.children.remove(index);
    }
    trimChildren(): void {
      this.children.shrinkToFit();
    }
    childList(): Child[] {
      return this.children.toArray();
    }
    addAttributes(attributes: Attribute[]): void {
      this.attributes.reserveExact(attributes.length);
      for (const attribute of attributes) this.attributes.push(attribute);
    }
    attributeList(): Attribute[] {
      return this.attributes.toArray();
    }
  };
}

/** Arrays with no spare room, and none for an empty list. If `flat`, attributes are not objects either. */
export function arrayLists<Child>(flat: boolean): new () => NodeLists<Child> {
  const NONE: never[] = [];

  abstract class Children {
    declare children: Child[];
    declare attributes: unknown[];

    constructor() {
      this.children = this.attributes = NONE;
    }
    childAt(index: number): Child | undefined {
      return this.children[index];
    }
    lastChild(): Child | undefined {
      const { children } = this;
      return children.length > 0 ? children[children.length - 1] : undefined;
    }
    indexOfChild(child: Child): number {
      return this.children.lastIndexOf(child);
    }
    appendChild(child: Child): void {
      if (this.children === NONE) this.children = [child];
      else this.children.push(child);
    }
    insertChild(index: number, child: Child): void {
      this.children.splice(index, 0, child);
    }
    removeChild(index: number): void {
      this.children.splice(index, 1);
    }
    trimChildren(): void {
      if (this.children.length > 1) this.children = this.children.slice();
    }
    childList(): Child[] {
      return this.children;
    }
  }

  class WithObjects extends Children {
    addAttributes(attributes: Attribute[]): void {
      this.attributes =
        this.attributes === NONE ? attributes.slice() : this.attributes.concat(attributes);
    }
    attributeList(): Attribute[] {
      return this.attributes as Attribute[];
    }
  }

  class WithPairs extends Children {
    addAttributes(attributes: Attribute[]): void {
      const pairs = new Array<string>(2 * attributes.length);
      for (let i = 0; i < attributes.length; i++) {
        pairs[2 * i] = attributes[i]!.name;
        pairs[2 * i + 1] = attributes[i]!.value;
      }
      this.attributes = this.attributes === NONE ? pairs : this.attributes.concat(pairs);
    }
    attributeList(): Attribute[] {
      const pairs = this.attributes as string[];
      const list = new Array<Attribute>(pairs.length / 2);
      for (let i = 0; i < list.length; i++)
        list[i] = { name: pairs[2 * i]!, value: pairs[2 * i + 1]! };
      return list;
    }
  }

  return flat ? WithPairs : WithObjects;
}
