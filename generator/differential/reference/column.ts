import type { ListOptions } from "./list.js";
import {
  accessor,
  type Callback,
  convert,
  type Fields,
  fits,
  fromJson,
  isRecord,
  jsonArray,
  mapFields,
  need,
  needRange,
} from "./rules.js";
import { Vector } from "./vector.js";

/** Methods that take a row, and then do what the vector's method does. */
const BY_ROW = ["get", "pop", "remove", "swapRemove", "includes", "indexOf", "truncate", "toArray"];

/** The reference for both columns: an array of reference vectors. */
export class Column {
  readonly lists: Vector[] = [];
  readonly options: ListOptions;

  constructor(options: ListOptions, rows = 0) {
    this.options = options;
    this.resize(rows);
    const methods = this as unknown as Record<string, Callback>;
    const byRow =
      (name: string): Callback =>
      (row, ...rest) =>
        (this.row(row as number) as unknown as Record<string, Callback>)[name]!(...rest);
    for (const name of BY_ROW) methods[name] = byRow(name);
    for (const [field, type] of Object.entries(isRecord(options.element) ? options.element : {})) {
      const [get, set] = [accessor("get", field), accessor("set", field)];
      methods[get] = byRow(get);
      methods[set] = (row, index, value) => byRow(set)(row, index, convert(type, value));
    }
  }

  get rows(): number {
    return this.lists.length;
  }
  get isEmpty(): boolean {
    return this.rows === 0;
  }

  // The static constructors, as methods of a new instance.
  fromJSON(json: unknown): this {
    const read = (item: unknown): unknown => fromJson(this.options.element, item);
    return this.load(jsonArray(json).map((row) => jsonArray(row).map(read)));
  }

  fromBuffers(value: ReturnType<Column["toBuffers"]>): this {
    need(
      value?.version === 1 && value.layout === "reference" && value.rows === value.buffers.length,
    );
    return this.load(value.buffers);
  }

  toBuffers(): { version: number; layout: string; rows: number; buffers: unknown[][] } {
    return { version: 1, layout: "reference", rows: this.rows, buffers: [...this] };
  }

  *[Symbol.iterator](): Iterator<unknown[]> {
    for (const list of this.lists) yield list.toArray();
  }

  addRow(): number {
    return this.lists.push(new Vector(this.options)) - 1;
  }
  clear(): void {
    this.resize(0);
  }
  shrinkToFit(): void {}
  clone(): Column {
    return new Column(this.options).load([...this]);
  }
  toString(): string {
    return this.lists.map((list) => `[${list}]`).join();
  }
  toJSON(): unknown {
    return this.lists.map((list) => list.toJSON());
  }
  lengthOf(row: number): number {
    return this.row(row).length;
  }
  push(row: number, ...values: unknown[]): number {
    this.row(row, ...values).extend(values);
    return this.lengthOf(row);
  }
  pushFields(row: number, ...values: unknown[]): number {
    const record = mapFields(this.options.element as Fields, (_type, _name, at) => values[at]);
    return this.push(row, record);
  }
  tryPush(row: number, value: unknown): boolean {
    return fits(() => this.push(row, value));
  }
  set(row: number, index: number, value: unknown): void {
    this.row(row, value).set(index, value);
  }
  insert(row: number, index: number, value: unknown): void {
    this.row(row, value).insert(index, value);
  }
  sort(row: number, compare?: (a: unknown, b: unknown) => number): void {
    need(compare === undefined || typeof compare === "function");
    this.row(row).sort(compare);
  }

  equals(other: Column | null): boolean {
    return (
      other?.rows === this.rows && this.lists.every((list, row) => list.equals(other.row(row)))
    );
  }

  forEach(row: number, callback: Callback, thisArg?: unknown): void {
    need(typeof callback === "function");
    for (let index = 0, end = this.lengthOf(row); index < end; index++) {
      if (index >= (this.lists[row]?.length ?? 0)) return;
      callback.call(thisArg, this.row(row).get(index), index);
    }
  }

  resize(rows: number): void {
    needRange(rows);
    this.lists.splice(rows);
    while (this.rows < rows) this.addRow();
  }

  /** A value that cannot be converted is refused before a bad row is. */
  private row(row: number, ...values: unknown[]): Vector {
    for (const value of values) convert(this.options.element, value);
    needRange(row, this.rows - 1);
    return this.lists[row]!;
  }

  private load(rows: unknown[][]): this {
    for (const items of rows) this.row(this.addRow()).extend(items);
    return this;
  }
}
