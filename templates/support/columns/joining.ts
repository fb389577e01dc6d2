/** A little under the longest string in V8, which has the lowest limit of the engines. */
const MAX_TEXT = 0x1fffffc0;

/** Pieces are joined so many at a time, since an array of them all could outgrow the heap. */
const BATCH = 4096;

/** Joins `count` values with commas. Text past `limit` is cut, and ends in `...`. */
export function joinWhatFits(
  count: number,
  valueAt: (index: number) => unknown,
  limit: number = MAX_TEXT,
): string {
  let text = "";
  let room = limit;
  for (let index = 0; index < count;) {
    const pieces = index > 0 ? [""] : [];
    for (const end = Math.min(index + BATCH, count); index < end; index++) {
      const piece = String(valueAt(index));
      if (piece.length > room) {
        pieces.push(`${piece.slice(0, Math.max(room, 0))}...`);
        return text + pieces.join();
      }
      pieces.push(piece);
      room -= piece.length + 1;
    }
    text += pieces.join();
  }
  return text;
}
