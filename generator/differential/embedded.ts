import fc from "fast-check";
import { mostly } from "./arguments.js";
import { describe } from "./describe.js";
import { type ContainerClass, type ContainerShape, invoke, type Subject } from "./model.js";
import { modelFor } from "./models/index.js";
import { difference, Pair } from "./pair.js";
import type { Step } from "./player.js";
import { samples } from "./samples.js";
import { anyStep, calls, FREEZE, sequences } from "./sequences.js";
import { Subset } from "./subset.js";
import { needListed, type Trial } from "./trial.js";

/** A step on a member, or a write to one of the user's own fields. */
type OwnerStep = { member: string; step: Step } | { field: string; value: unknown };

// No member can have these names.
const USER_FIELDS = ["user's first", "user's second"];

/**
 * Runs `use` while the owner's `super(...)` does nothing: a base constructor may need arguments
 * that only its author knows. Instances still inherit from the base.
 */
export function withoutBaseConstructor(
  Owner: ContainerClass,
  shape: ContainerShape,
  use: () => void,
): void {
  // The class between the two adds the slots.
  const Between = Object.getPrototypeOf(Owner);
  const Base = Object.getPrototypeOf(Between);
  if (shape.extends) Object.setPrototypeOf(Between, class {});
  try {
    use();
  } finally {
    Object.setPrototypeOf(Between, Base);
  }
}

/** A view has its kind's instance members, always with the iterator, and nothing static. */
function viewSubset(shape: ContainerShape, isAssignable: boolean): Subset {
  const model = modelFor(shape);
  if (!model.assigned) throw new TypeError(`checkContainer: a ${shape.kind} cannot be a member`);
  const methods = shape.methods?.filter((name) => !(name in model.factories)).concat("iterator");
  const maker = isAssignable ? undefined : "copyFrom";
  return new Subset({ ...model, factories: {}, rebuild: undefined }, methods, maker);
}

function pairFor(owner: Subject, name: string, subset: Subset, isAssignable: boolean): Pair {
  // Another container of the view's class is the same member of another owner.
  const make = (_factory: string, items: unknown): Subject => {
    const other = new (owner.constructor as ContainerClass)() as Subject;
    if (isAssignable) other[name] = items;
    else invoke(other[name] as Subject, "copyFrom", items);
    return other[name] as Subject;
  };
  return new Pair(subset, make, {
    isAssignable,
    read: () => owner[name] as Subject,
    assign: (items) => void (owner[name] = items),
    slots: () =>
      Object.getOwnPropertyNames(owner)
        .filter((key) => key.startsWith(`${name}$`))
        .map((key) => owner[key]),
  });
}

function inKeyOrder(object: unknown): string {
  return describe(Object.entries(object as object).sort(([a], [b]) => (a < b ? -1 : 1)));
}

function start(
  Owner: ContainerClass,
  shape: ContainerShape,
  subsets: Map<string, Subset>,
): ReturnType<Trial<OwnerStep>["start"]> {
  const owner = new Owner() as Subject;
  const fields: Record<string, unknown> = {};
  const pairs = new Map(
    [...subsets].map(([name, one]) => [name, pairFor(owner, name, one, shape.assignable ?? true)]),
  );
  // A base's own `toJSON` may need what its constructor would have set.
  const hasOwnForm = !shape.extends || !("toJSON" in Object.getPrototypeOf(Owner.prototype));

  function ownerDifference(): string | undefined {
    const form = { ...fields };
    for (const [name, pair] of pairs) {
      const problem = pair.memberDifference(`owner.${name}`);
      if (problem) return problem;
      form[name] = invoke(pair.expected.member!.read(), "toJSON");
    }
    const kept = Object.fromEntries(Object.keys(fields).map((field) => [field, owner[field]]));
    const problem = difference("the user's fields", describe(fields), describe(kept));
    if (problem || !hasOwnForm) return problem;
    return difference("owner.toJSON()", inKeyOrder(form), inKeyOrder(invoke(owner, "toJSON")));
  }

  return (next, taken) => {
    if ("field" in next) {
      owner[next.field] = fields[next.field] = next.value;
      taken.push(`owner[${describe(next.field)}] = ${describe(next.value)}`);
      return ownerDifference();
    }
    const made: string[] = [];
    const problem = pairs.get(next.member)!.take(next.step, made);
    taken.push(...made.map((call) => `${next.member}: ${call}`));
    return problem ?? ownerDifference();
  };
}

/** A trial for each member, in which the other members and the user's fields change too. */
export function memberTrials(Owner: ContainerClass, shape: ContainerShape): Trial<OwnerStep>[] {
  const members = Object.entries(shape.members ?? {});
  if (members.length === 0) throw new TypeError('checkContainer: the shape has no "members"');
  const isAssignable = shape.assignable ?? true;
  const subsets = new Map(
    members.map(([name, member]) => [name, viewSubset(member, isAssignable)]),
  );
  const steps = [...subsets].map(([member, subset]) => {
    const view = (new Owner() as Subject)[member];
    if (!view) throw new Error(`checkContainer: the class lacks the member ${member}`);
    needListed(subset, {}, view);
    const assignment = subset.model.assigned!.map((items): Step => ({
      on: "assignment",
      method: "assign",
      args: [items],
    }));
    const copying = isAssignable
      ? undefined
      : calls(subset, "instance", subset.model.methods, ["copyFrom"]);
    const renewal = copying ?? assignment;
    const step = mostly(anyStep(subset, renewal), assignment, fc.constant<Step>({ on: "view" }));
    const onMember = (step: Step): OwnerStep => ({ member, step });
    return { renewal: renewal.map(onMember), any: step.map(onMember), freeze: onMember(FREEZE) };
  });
  const write = fc
    .tuple(fc.constantFrom(...USER_FIELDS), samples("any"))
    .map(([field, value]) => ({ field, value }));
  const filling = fc.oneof(...steps.map(({ renewal }) => renewal));
  const beside = fc.oneof(...steps.map(({ any }) => any));
  return steps.map(({ any, freeze }) => ({
    sequences: sequences(filling, mostly<OwnerStep>(any, beside, beside, write), freeze, any),
    start: () => start(Owner, shape, subsets),
  }));
}
