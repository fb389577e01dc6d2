import { List } from "./list.js";
import { fits } from "./rules.js";

export class Deque extends List {
  pushBack(value: unknown): number {
    this.extend([value]);
    return this.length;
  }
  pushBackFields(...values: unknown[]): number {
    return this.pushBack(this.recordOf(values));
  }
  pushFront(value: unknown): number {
    return this.items.unshift(...this.read([value], 0));
  }
  tryPushBack(value: unknown): boolean {
    return fits(() => this.pushBack(value));
  }
  tryPushFront(value: unknown): boolean {
    return fits(() => this.pushFront(value));
  }
  popBack(): unknown {
    return this.items.pop();
  }
  popFront(): unknown {
    return this.items.shift();
  }

  pushBackEvicting(value: unknown): unknown {
    return this.items.push(this.convert(value)) > this.capacity ? this.items.shift() : undefined;
  }
  pushFrontEvicting(value: unknown): unknown {
    return this.items.unshift(this.convert(value)) > this.capacity ? this.items.pop() : undefined;
  }
}
