import { className } from "../model/class-name.js";
import { builtinElement } from "../model/elements.js";
import { KINDS } from "../model/kinds.js";
import type { ContainerSpec } from "../model/spec.js";
import type { Draft } from "./draft.js";
import { outline } from "./outline.js";
import { recordFunctions } from "./record-draft.js";
import { Scope } from "./scope.js";
import { sliceFunctions } from "./support.js";
import { render } from "./templates.js";

const LETTERS = { element: "T", key: "K", value: "V" };

/** What a slice function asks of a vector, in the types `ReadableSlice` and `WritableSlice`. */
const SLICE_MEMBERS = ["length", "getUnchecked", "slice", "set", "iterator"];

/** The public members that a class has, or `undefined` for all. */
export function keptMembers({
  kind,
  methods,
  arrayLike,
  member,
}: ContainerSpec): string[] | undefined {
  if (!methods) return undefined;
  const functions = KINDS[kind].isList ? sliceFunctions() : [];
  const kept = [
    ...methods,
    ...(methods.some((name) => functions.includes(name)) ? SLICE_MEMBERS : []),
    ...Object.entries(KINDS[kind].operandReads ?? {}).flatMap(([name, read]) =>
      methods.includes(name) ? read : [],
    ),
    ...(arrayLike ? ["length"] : []),
    // A member is assigned an iterable, which may be the member itself.
    ...(member === undefined ? [] : ["iterator"]),
  ];
  return [...new Set(kept)];
}

/** What the kind's template reads, with the types named in `scope`. */
export function kindContext(spec: ContainerSpec, scope: Scope): object {
  const { roles, typeParameters = roles, context } = KINDS[spec.kind];
  const elements = typeParameters.map((role, i) =>
    scope.element(spec.elements[i] ?? builtinElement("any"), LETTERS[role]),
  );
  return context({ ...spec, elements });
}

/** Not `Owner.member`, which could end as a test's or a declaration's file name does. */
export function modulePath({ name }: ContainerSpec): string {
  return name.replace(".", "-");
}

/** The members that `methods` leaves out, of those whose absence other code would misread. */
function lackedMembers(spec: ContainerSpec): string[] {
  const kept = keptMembers(spec);
  const read = spec.arrayLike ? [] : (KINDS[spec.kind].readBy ?? []);
  return kept ? read.filter((name) => !kept.includes(name)) : [];
}

/** What the project, and a view's owner, decide. */
interface Settings {
  toStringTag: boolean;
  assignable?: boolean;
}

/** A container's module. A view's `name` is `Owner.member`, and it is exported as `View`. */
export function containerDraft(spec: ContainerSpec, { toStringTag, assignable }: Settings): Draft {
  const kept = keptMembers(spec);
  return {
    path: modulePath(spec),
    name: spec.member === undefined ? spec.name : "View",
    isPlain:
      spec.name === className(spec.kind, spec.elements, spec.capacity) &&
      !spec.elements.some(({ source, record }) => source ?? record),
    render(scope, name) {
      const context = kindContext(spec, scope);
      const { template, isLean = false } = KINDS[spec.kind];
      const isView = spec.member !== undefined;
      // A lean class and a view are exported through a call, so the class has another name.
      const declared = isLean ? spec.kind : isView ? "MemberView" : name;
      return render(`kinds/${template}`, {
        name: isView ? declared : name,
        viewName: name,
        class: declared,
        exported: spec.name,
        generics: scope.generics,
        self: declared + scope.generics,
        capacity: spec.capacity,
        member: spec.member,
        assignable,
        lacks: lackedMembers(spec),
        arrayLike: spec.arrayLike,
        logs: isView || (kept?.includes("inspect") ?? true),
        hasFrom: kept?.includes("from") ?? true,
        toStringTag: toStringTag && !isLean,
        ...context,
      });
    },
    keeps: ({ name, access }) =>
      access === "fixed" || (access === "public" && (kept?.includes(name.slice(1)) ?? true)),
    offered: spec.elements.flatMap(({ record }) => (record ? recordFunctions(record.name) : [])),
  };
}

/** By the text of a class, which is slow to parse and the same for many entries. */
const membersByText = new Map<string, readonly string[]>();

/** The names that `methods` may list for a class. */
export function publicMembers(spec: ContainerSpec): readonly string[] {
  const text = containerDraft({ ...spec, name: "$Name" }, { toStringTag: true }).render(
    new Scope(),
    "$Name",
  );
  if (!membersByText.has(text)) {
    const members = outline(text).declarations.flatMap((one) => one.members ?? []);
    const names = members
      .filter(({ access }) => access === "public")
      .map(({ name }) => name.slice(1));
    membersByText.set(text, names);
  }
  return membersByText.get(text)!;
}
