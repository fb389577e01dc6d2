export interface Edit {
  start: number;
  end: number;
  text: string;
}

/** Applies edits that do not overlap, all at once: editing a syntax tree would parse it again for each. */
export function applyEdits(text: string, edits: Edit[]): string {
  let [result, done] = ["", 0];
  for (const edit of edits.toSorted((a, b) => a.start - b.start || a.end - b.end)) {
    result += text.slice(done, edit.start) + edit.text;
    done = edit.end;
  }
  return result + text.slice(done);
}
