import { isSameContainer } from "../core/cycles.js";

// A record has no identity but its place. So while the callbacks of `retain` and its kin run, they
// are told which places were edited, to tell an edited record from one that was moved there.

export const editWatchers: { list: object; places: boolean[] }[] = [];

/** Whether each place of `list` is edited, from now until its watcher is popped. */
export function watchEdits(list: object): boolean[] {
  const places: boolean[] = [];
  editWatchers.push({ list, places });
  return places;
}

export function noteEdit(list: object, index: number): void {
  for (const watcher of editWatchers) {
    if (isSameContainer(watcher.list, list)) watcher.places[index] = true;
  }
}
