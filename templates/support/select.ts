/** `condition ? a : b` for int32 values, with no branch to mispredict. */
export function select(condition: boolean, a: number, b: number): number {
  return b ^ ((a ^ b) & -+condition);
}
