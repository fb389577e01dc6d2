// What the user should know although it stopped no edit.
import { printable } from "../words.js";
import { isInstallable } from "./doubt/exposure.js";
import type { EditedSource } from "./edit/sources.js";
import { isKeyed } from "./find/makers.js";
import type { Hazards } from "./hazards.js";
import type { Project } from "./project/project.js";
import { sitesOf } from "./text/names.js";

const MAX_NAMED = 5;

export const INCOMPLETE =
  "the census was incomplete, so there may be more to save. See the notes in the report.";

function listed(names: string[]): string {
  const rest = names.length - MAX_NAMED;
  return names.slice(0, MAX_NAMED).join(", ") + (rest > 0 ? ` and ${rest} more` : "");
}

export function readingWarnings({ layout, failures, unread }: Project): string[] {
  const shown = (file: string): string => printable(layout.shown(file), 200);
  const failed = Array.from(failures.messages, ([file, message]) => `${shown(file)} (${message})`);
  return [
    ...(failed.length > 0 ? [`the analysis failed on ${listed(failed)}.`] : []),
    ...(unread.length > 0
      ? [
          `apply cannot read the code in ${listed(unread.map(shown))}, and does not know what that does with a set or map.`,
        ]
      : []),
  ];
}

export function exposureWarnings(
  project: Project,
  hazards: Hazards,
  sources: EditedSource[],
): string[] {
  const keyed = sources
    .flatMap(({ changes }) => [...changes.keys()])
    .filter(({ maker }) => isKeyed(maker));
  if (keyed.length === 0 || !isInstallable(project.layout.root)) return [];
  const exposed = hazards.exposed(keyed.map(({ maker }) => maker));
  const consequence =
    "To structuredClone and some libraries, a lean set or map is not the built-in.";
  if (!exposed)
    return [
      `apply cannot tell which of these the users of this package could get hold of. ${consequence}`,
    ];
  const names = new Set(
    keyed.filter(({ maker }) => exposed.includes(maker)).map(({ group }) => sitesOf(group)),
  );
  return names.size > 0
    ? [`the users of this package could get hold of ${[...names].join(", ")}. ${consequence}`]
    : [];
}
