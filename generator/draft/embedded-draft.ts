import { capitalize } from "../model/pattern.js";
import type { ClassSpec, EmbeddedSpec } from "../model/spec.js";
import type { Field } from "../model/storage.js";
import { kindContext, modulePath } from "./container-draft.js";
import type { Draft } from "./draft.js";
import { genericsOf, Scope } from "./scope.js";
import type { Export } from "./support.js";
import { render } from "./templates.js";

/** The type of each member's view, under a name that none of the index's other exports has. */
export function viewExports(
  classes: ClassSpec[],
  others: string[],
): (Export & { local: string })[] {
  const names = new Scope((name) => others.includes(name));
  return classes.flatMap((spec) =>
    (spec.kind === "Embedded" ? spec.members : []).map((member) => {
      const local = names.claim(`${spec.name}${capitalize(member.member)}View`, "Type");
      return { name: "View", local, module: modulePath(member), isType: true };
    }),
  );
}

/** The module of the class that holds the slots. Each member's view is a module of its own. */
export function embeddedDraft(spec: EmbeddedSpec): Draft {
  return {
    path: spec.name,
    name: spec.name,
    render(scope, name) {
      const members = spec.members.map((member) => {
        const before = scope.parameters.length;
        const context = kindContext(member, scope) as { fields: Field[] };
        const view = scope.generated(
          "View",
          modulePath(member),
          false,
          `${capitalize(member.member)}View`,
        );
        const viewType = view + genericsOf(scope.parameters.slice(before));
        return { ...context, member: member.member, viewType };
      });
      const base = spec.base && scope.imported(spec.base, false);
      const slots = members.flatMap(({ member, fields }) =>
        fields.map((field) => ({ ...field, name: `${member}$${field.name}` })),
      );
      const self = name + scope.generics;
      return render("embedded/owner", {
        ...spec,
        exported: spec.name,
        name,
        self,
        base,
        members,
        slots,
      });
    },
  };
}
