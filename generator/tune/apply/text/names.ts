import { siteName } from "../../words.js";
import type { Group } from "../choose.js";

const MAX_NAMED_SITES = 2;

export function sitesOf({ matches }: Group): string {
  const names = [...new Set(matches.map(({ target }) => siteName(target)))];
  const rest = names.length - MAX_NAMED_SITES;
  return names.slice(0, MAX_NAMED_SITES).join(", ") + (rest > 0 ? ` and ${rest} more` : "");
}
