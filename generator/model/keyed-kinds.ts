import { missing, orText } from "./elements.js";
import { type Kind, type Role, slotsUpTo } from "./kind.js";
import { type Field, ownedStorage } from "./storage.js";

function stateFields(native: string, member: string | undefined): Field[] {
  if (member !== undefined) return [{ name: "state", type: `KeyedState<${native}>`, initial: "0" }];
  const notes = {
    len: "How many entries are inline. It is 0 while spilled.",
    watch: "How many iterators are open, or their ledger once entries have moved under them.",
  };
  return [
    { name: "len", type: "number", initial: "0", note: notes.len },
    { name: "heap", type: `${native} | null`, initial: "null" },
    { name: "watch", type: "number | Ledger", initial: "0", note: notes.watch },
  ];
}

export function keyed(template: string, roles: Role[]): Kind {
  return {
    template,
    roles,
    sized: true,
    embeddable: true,
    operandReads: { equals: ["size", "has", ...(roles.includes("value") ? ["get"] : [])] },
    fieldsUpTo: slotsUpTo(32),
    context(shape) {
      const lanes = shape.elements.map((element, index) => {
        const name = index === 0 ? "key" : "value";
        return { name, element, type: element.type, storage: ownedStorage(name, element, shape) };
      });
      const [key, value] = lanes;
      const ofLanes = (form: (type: string) => string): string =>
        value ? `[${form(key!.type)}, ${form(value.type)}]` : form(key!.type);
      const native = `${value ? "Map" : "Set"}<${lanes.map(({ type }) => type).join(", ")}>`;
      const pair = ofLanes((type) => type);
      return {
        lanes,
        key,
        value,
        native,
        pair,
        entry: value ? `readonly ${pair}` : pair,
        jsonType: ofLanes(orText),
        none: value && missing(value.element),
        storage: key!.storage,
        values: value?.storage,
        // Whether writing a slot needs its index.
        indexed: shape.storage === "array" || shape.capacity > 1,
        fields: [
          ...stateFields(native, shape.member),
          ...lanes.flatMap(({ storage }) => storage.fields),
        ],
      };
    },
  };
}
