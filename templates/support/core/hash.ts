/** Folds a 32-bit word into a hash. Not for untrusted keys: there is no secret seed. */
export function mix(hash: number, word: number): number {
  const product = Math.imul(hash ^ word, 0x2c1b3c6d);
  return product ^ (product >>> 15);
}
