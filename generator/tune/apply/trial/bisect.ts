/**
 * Finds the items that make a test fail, given that it passes with none. Each is found by halving,
 * and every try builds on the last one that passed. The last try is of what is kept.
 */
export async function bisect<Item>(
  items: Item[],
  passes: (some: Item[]) => Promise<boolean>,
): Promise<{ kept: Item[]; blamed: Item[]; isSound: boolean }> {
  const [kept, blamed]: [Item[], Item[]] = [[], []];
  let rest = items;
  let isLastKept = false;
  while (rest.length > 0) {
    if (await passes([...kept, ...rest]))
      return { kept: [...kept, ...rest], blamed, isSound: true };
    isLastKept = false;
    // It fails with the first `count` of the rest.
    for (let count = rest.length; count > 1;) {
      const half = rest.slice(0, count >> 1);
      isLastKept = await passes([...kept, ...half]);
      if (isLastKept) kept.push(...half);
      [rest, count] = isLastKept
        ? [rest.slice(half.length), count - half.length]
        : [rest, half.length];
    }
    blamed.push(rest[0]!);
    rest = rest.slice(1);
  }
  // What the command builds has to be of the edits that stay.
  return { kept, blamed, isSound: isLastKept || (await passes(kept)) };
}
