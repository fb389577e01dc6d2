/** The comparators of Batcher's merge exchange, which for up to 8 inputs has none to spare. */
export function sortingNetwork(size: number): [number, number][] {
  const pairs: [number, number][] = [];
  for (let run = 1; run < size; run *= 2) {
    for (let gap = run; gap >= 1; gap /= 2) {
      for (let start = gap % run; start + gap < size; start += 2 * gap) {
        for (let a = start; a < start + gap && a + gap < size; a++) {
          const sameMerge = Math.floor(a / (2 * run)) === Math.floor((a + gap) / (2 * run));
          if (sameMerge) pairs.push([a, a + gap]);
        }
      }
    }
  }
  return pairs;
}
