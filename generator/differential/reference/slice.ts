import { isCalledByMap, type ListOptions } from "./list.js";
import { fromJson, jsonArray, need, needRange } from "./rules.js";
import { Vector } from "./vector.js";

/** The reference for SliceVec: a vector whose capacity is the length of the backing it was given. */
export class Slice extends Vector {
  constructor(options: ListOptions, backing: ArrayLike<unknown> = [], length = 0) {
    need(Array.isArray(backing) || (ArrayBuffer.isView(backing) && !(backing instanceof DataView)));
    super({ ...options, capacity: backing.length });
    needRange(length, backing.length);
    for (let i = 0; i < length; i++) this.items.push(backing[i]);
  }

  override from(backing: unknown, ...rest: unknown[]): this {
    need(rest[0] === undefined || isCalledByMap(rest));
    const items = backing as unknown[];
    return new Slice(this.options, items, items.length) as this;
  }

  override fromJSON(json: unknown): this {
    const { element } = this.options;
    return this.from(jsonArray(json).map((item) => this.convert(fromJson(element, item))));
  }

  override clone(): this {
    return this.over(this.items, this.capacity);
  }

  override splitOff(at: number): this {
    const tail = this.over(this.drain(at), this.capacity - at);
    this.capacity = this.length;
    return tail;
  }

  /** Growing adopts leftovers that only the real backing knows, so commands only shrink with it. */
  setLength(length: number): void {
    needRange(length, this.capacity);
    this.truncate(length);
  }

  private over(items: unknown[], capacity: number): this {
    const backing = Object.assign(new Array(capacity), items);
    return new Slice(this.options, backing, items.length) as this;
  }
}
