/**
 * `undefined`, from a call. Until a branch has made this call, the optimizer leaves that branch out,
 * and the number that the other branch returns need not be boxed to share a type with `undefined`.
 */
export function absent(): undefined {
  return undefined;
}

/** `condition ? a : b` for int32 values, with no branch to mispredict. */
export function select(condition: boolean, a: number, b: number): number {
  return b ^ ((a ^ b) & -+condition);
}
