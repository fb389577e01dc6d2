import { isSameContainer } from "../core/cycles.js";

// A record has no identity but its place. So while the callbacks of `retain` and its kin run, they
// are told which places were edited, to tell an edited record from one that was moved there.

export const editWatchers: { list: object; places: Set<number> }[] = [];

export function noteEdit(list: object, index: number): void {
  for (const watcher of editWatchers) {
    if (isSameContainer(watcher.list, list)) watcher.places.add(index);
  }
}
