import path from "node:path";
import type { ts } from "ts-morph";
import { applyEdits, type Edit } from "../../../text-edits.js";
import type { Change } from "../choose.js";
import { addTo } from "../find/syntax.js";
import type { Project } from "../project/project.js";
import { expressionEdits } from "./expression.js";
import { importing, type Link } from "./imports.js";
import { unusedImportEdits } from "./unused.js";

/** A source of the user's, with its changes made. */
export interface EditedSource {
  path: string;
  file: ts.SourceFile;
  /** A formatter may have gone over it too. */
  text: string;
  /** All its edits, and those of each expression. Positions are in the text as it was. */
  edits: Edit[];
  changes: Map<Change, Edit[]>;
}

/** Makes the changes in memory. */
export function editSources(
  project: Project,
  changes: Change[],
  linkFor: (file: ts.SourceFile) => Link,
): EditedSource[] {
  const byFile = new Map<ts.SourceFile, Change[]>();
  for (const change of changes) addTo(byFile, change.file, change);
  return Array.from(byFile, ([file, own]) => {
    const link = linkFor(file);
    const names = own.map(({ group }) => link.config.nameOf(group.entry));
    const imports = importing(project, file, names, link);
    const made = own.map((change, index): [Change, Edit[]] => [
      change,
      expressionEdits(
        project.program,
        change.maker,
        change.group.entry,
        imports.locals.get(names[index]!)!,
      ),
    ]);
    const makers = own.map(({ maker }) => maker);
    const unused = link.isInline ? [] : unusedImportEdits(file, makers);
    const edits = [...imports.edits, ...unused, ...made.flatMap(([, each]) => each)];
    return {
      path: path.resolve(file.fileName),
      file,
      text: applyEdits(file.text, edits),
      edits,
      changes: new Map(made),
    };
  });
}
