/** The narrowest element that holds every item seen. */
export type Held = "u8" | "i8" | "u32" | "i32" | "f64" | "u64" | "i64" | "bool" | "string" | "any";

const INTEGERS: [Held, number, number][] = [
  ["u8", 0, 2 ** 8],
  ["i8", -(2 ** 7), 2 ** 7],
  ["u32", 0, 2 ** 32],
  ["i32", -(2 ** 31), 2 ** 31],
];

const BIG_INTEGERS: [Held, number, number][] = [
  ["u64", 0, 2 ** 64],
  ["i64", -(2 ** 63), 2 ** 63],
];

/** What a site's items have in common. It keeps none of them. */
export class Items {
  private type: string | undefined;
  private min: number | bigint = 0;
  private max: number | bigint = 0;
  private whole = true;

  add(item: unknown): void {
    const type = typeof item;
    if (this.type !== type) this.type = this.type === undefined ? type : "mixed";
    if (type !== "number" && type !== "bigint") return;
    const value = item as number | bigint;
    if (type === "number" && (!Number.isInteger(value) || Object.is(value, -0))) this.whole = false;
    if (value < this.min) this.min = value;
    if (value > this.max) this.max = value;
  }

  held(): Held {
    switch (this.type) {
      case "number":
        return this.narrowest(INTEGERS) ?? "f64";
      case "bigint":
        return this.narrowest(BIG_INTEGERS) ?? "any";
      case "boolean":
        return "bool";
      case "string":
        return "string";
      default:
        return "any";
    }
  }

  private narrowest(ranges: [Held, number, number][]): Held | undefined {
    if (!this.whole) return undefined;
    return ranges.find(([, min, end]) => this.min >= min && this.max < end)?.[0];
  }
}
