import { capitalize } from "../model/pattern.js";
import type { EmbeddedSpec } from "../model/spec.js";
import { kindContext, modulePath } from "./container-draft.js";
import type { Draft } from "./module.js";
import { genericsOf } from "./scope.js";
import { render } from "./templates.js";

/** The module of the class that holds the slots. Each member's view is a module of its own. */
export function embeddedDraft(spec: EmbeddedSpec): Draft {
  return {
    path: spec.name,
    name: spec.name,
    render(scope, name) {
      const members = spec.members.map((member) => {
        const before = scope.parameters.length;
        const context = kindContext(member, scope);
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
      return render("embedded/owner", { self: name + scope.generics, base, members });
    },
  };
}
