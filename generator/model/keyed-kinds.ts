import { containerTest, missing, orText } from "./elements.js";
import { type Kind, type Role, type Shape, slotsUpTo } from "./kind.js";
import { type Field, fieldRef, ownedStorage } from "./storage.js";

function bitsFor(capacity: number): number {
  return 32 - Math.clz32(capacity);
}

function stateField(native: string, capacity: number, parking: Field | undefined): Field {
  if (!parking) return { name: "state", type: `number | ${native}`, initial: "0" };
  const low = bitsFor(capacity) === 1 ? "bit" : `${bitsFor(capacity)} bits`;
  const note = `The length in the low ${low} and the watch above, or the heap and the watch in \`$${parking.name}\`.`;
  return { name: "state", type: `KeyedState<${native}>`, initial: "0", note };
}

/** How `templates/keyed` reaches the state field, and the field `parking`, which is free while spilled. */
function stateContext(
  capacity: number,
  parking: Field | undefined,
  home: string | undefined,
): object {
  const bits = bitsFor(capacity);
  const [holder, prefix] = typeof home === "string" ? ["this.$owner", home] : ["this", ""];
  return {
    ref: fieldRef("state", home),
    bits,
    mask: 2 ** bits - 1,
    holder,
    key: `${prefix}$state`,
    ...(parking && {
      parking: fieldRef(parking.name, home),
      parked: `(${fieldRef(parking.name, home)} as unknown as Watch)`,
      parkingKey: `${prefix}$${parking.name}`,
      vacant: parking.initial,
    }),
  };
}

/** What the templates in `templates/keyed` read. */
function keyedContext(shape: Shape): object {
  const lanes = shape.elements.map((element, index) => {
    const name = index === 0 ? "key" : "value";
    const storage = ownedStorage(name, element, shape);
    return { name, element, type: element.type, storage };
  });
  const [key, value] = lanes;
  const ofLanes = (form: (type: string) => string): string =>
    value ? `[${form(key!.type)}, ${form(value.type)}]` : form(key!.type);
  const Native = value ? "Map" : "Set";
  const native = `${Native}<${lanes.map(({ type }) => type).join(", ")}>`;
  const pair = ofLanes((type) => type);
  const slots = shape.capacity > 0 ? lanes.flatMap(({ storage }) => storage.fields) : [];
  return {
    lanes,
    key,
    value,
    Native,
    native,
    put: value ? "set" : "add",
    pair,
    entry: value ? `readonly ${pair}` : pair,
    jsonType: ofLanes(orText),
    leadsOn: containerTest(...shape.elements),
    none: value && missing(value.element),
    storage: key!.storage,
    hasArray: key!.storage.backing !== undefined,
    values: value?.storage,
    state: stateContext(shape.capacity, slots[0], shape.member),
    fields: [stateField(native, shape.capacity, slots[0]), ...slots],
  };
}

export function keyed(template: string, roles: Role[]): Kind {
  const readBy = ["size", "has", ...(roles.includes("value") ? ["get"] : [])];
  return {
    template,
    roles,
    sized: true,
    embeddable: true,
    readBy: [...readBy, "iterator"],
    operandReads: { equals: readBy },
    fieldsUpTo: slotsUpTo(32),
    // With no slots there is nothing for an array to hold.
    context: (shape) => keyedContext(shape.capacity > 0 ? shape : { ...shape, storage: "fields" }),
  };
}
