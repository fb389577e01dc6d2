/**
 * The best small vector that can be written once for every element type: four fields, and an array
 * for the rest. It shows what generating a class for each type and capacity buys.
 */
export class GenericVec<T> {
  declare length: number;
  declare private a: T | undefined;
  declare private b: T | undefined;
  declare private c: T | undefined;
  declare private d: T | undefined;
  declare private rest: T[] | null;

  constructor() {
    this.length = 0;
    this.a = this.b = this.c = this.d = undefined;
    this.rest = null;
  }

  push(value: T): number {
    const index = this.length;
    if (index === 0) this.a = value;
    else if (index === 1) this.b = value;
    else if (index === 2) this.c = value;
    else if (index === 3) this.d = value;
    else (this.rest ??= []).push(value);
    return (this.length = index + 1);
  }

  get(index: number): T | undefined {
    if (index < 2) return index === 0 ? this.a : this.b;
    if (index < 4) return index === 2 ? this.c : this.d;
    return this.rest?.[index - 4];
  }
}
