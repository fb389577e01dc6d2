import path from "node:path";
import type { ts } from "ts-morph";
import type { LeanEntry } from "../../sizing/lean.js";
import type { ProjectSpec } from "../../model/project.js";
import { applyEdits, type Edit } from "../../text-edits.js";
import type { Change } from "../choose.js";
import { addTo } from "../find/syntax.js";
import type { Loaders } from "../load/fit.js";
import type { Project } from "../project/project.js";
import { expressionEdits } from "./expression.js";
import { importing } from "./imports.js";

/** A source of the user's, with its changes made. */
export interface EditedSource {
  path: string;
  file: ts.SourceFile;
  text: string;
  /** All its edits, and those of each expression. Positions are in the text as it was. */
  edits: Edit[];
  changes: Map<Change, Edit[]>;
}

/** Makes the changes in memory. `nameOf` gives what the index calls a lean kind. */
export function editSources(
  project: Project,
  changes: Change[],
  output: ProjectSpec,
  loaders: Loaders,
  nameOf: (entry: LeanEntry) => string,
): EditedSource[] {
  const byFile = new Map<ts.SourceFile, Change[]>();
  for (const change of changes) addTo(byFile, change.file, change);
  return Array.from(byFile, ([file, own]) => {
    const names = own.map(({ group }) => nameOf(group.entry));
    const imports = importing(project, file, names, output, loaders(file).ending(output));
    const made = own.map((change, index): [Change, Edit[]] => [
      change,
      expressionEdits(
        project.program,
        change.maker,
        change.group.entry,
        imports.locals.get(names[index]!)!,
      ),
    ]);
    const edits = [...imports.edits, ...made.flatMap(([, each]) => each)];
    return {
      path: path.resolve(file.fileName),
      file,
      text: applyEdits(file.text, edits),
      edits,
      changes: new Map(made),
    };
  });
}
