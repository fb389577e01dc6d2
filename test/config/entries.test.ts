// The keys of an entry that name things in the output.
import path from "node:path";
import { expect, test } from "vitest";
import { loadConfig } from "../../generator/config/load.js";
import { errorsIn, STRICTEST } from "../helpers/compiler.js";
import { load, renderInto, scratch } from "../helpers/project.js";

const TYPES = `
  export type NodeId = number & { readonly brand: "NodeId" };
  export type Stamp = bigint & { readonly brand: "Stamp" };
  export enum Colour { Red, Green }
  export type Label = string;
  export class Parent { id: number; constructor(id: number) { this.id = id; } }`;

const project = (files = {}) =>
  scratch({ "package.json": { type: "module" }, "types.ts": TYPES, ...files });
const root = project();
const own = (type, as) => ({ type, from: "./types.ts", as });
const vec = (changes) => ({ kind: "SmallVec", element: "u32", capacity: 4, ...changes });
const record = (fields, name = "Edge") => vec({ element: { record: name, fields } });
const embedded = (members, changes) => ({ kind: "Embedded", name: "Slots", members, ...changes });
const seventeen = Object.fromEntries(Array.from({ length: 17 }, (_, i) => [`f${i}`, "u8"]));

test.each([
  ["SmallVecStringx4", /Did you mean "SmallVecStrx4"/],
  ["SmallMapStringToUint32x2", /Did you mean "SmallMapStrToU32x2"/],
  [vec({ methods: ["psuh"] }), /methods\[0\]: SmallVec has no "psuh"\. Did you mean "push"/],
  [vec({ methods: ["Symbol.iterator"] }), /Did you mean "iterator"/],
  [vec({ methods: ["$len"] }), /has no "\$len"/],
  [vec({ methods: "push" }), /methods: expected a list/],
  [vec({ element: "any", methods: ["toTypedArray"] }), /has no "toTypedArray"/],
  [vec({ kind: "SmallSet", methods: ["chunks"] }), /SmallSet has no "chunks"/],
  [vec({ kind: "SmallSet", arrayLike: true }), /arrayLike: SmallSet is no vector or deque/],
  [vec({ arrayLike: "yes" }), /arrayLike: expected true or false/],
  [vec({ element: own("NodeId", "string") }), /as: unknown numeric element "string"/],
  [vec({ element: own("Label", "u32") }), /element\.type: .*number/],
  [vec({ element: own("NodeId", "u64") }), /element\.type: .*bigint/],
  [vec({ kind: "RangeSet", element: own("NodeId") }), /If it is a number, add "as"/],
  [record({}), /1 to 16 fields/],
  [record(seventeen), /1 to 16 fields, but found 17/],
  [record({ "a b": "u8" }), /fields\["a b"\]: "a b" is not an identifier/],
  [record({ "x: evil(), y": "u8" }), /is not an identifier/],
  [record(JSON.parse('{ "__proto__": "u8" }')), /"__proto__" has a meaning on every object/],
  [record({ constructor: "u8" }), /"constructor" has a meaning on every object/],
  [record({ to: "u8", To: "u8" }), /"To" would share "getTo" with "to"/],
  [record({ unchecked: "u8" }), /would clash with the method "getUnchecked"/],
  [record({ a: { record: "Inner", fields: { b: "u8" } } }), /a field cannot be a record/],
  [record({ a: "u7" }), /fields\.a: unknown element "u7"/],
  [record({ a: "u8" }, "Array"), /record: "Array" has a meaning/],
  [{ ...record({ a: "u8" }), name: "Edge" }, /the record "Edge" clashes with "Edge"/],
  [[record({ a: "u8" }), { ...record({ a: "i8" }), capacity: 2 }], /"Edge" has other fields/],
  [{ ...record({ a: "u8" }), kind: "SmallSet" }, /SmallSet takes no records/],
  [{ ...record({ a: "string" }), kind: "SmallVecColumn" }, /takes numeric elements, not "string"/],
  [{ ...record({ a: "u8", b: "u8" }), capacity: 65, storage: "fields" }, /up to capacity 64/],
  [{ kind: "Embedded" }, /Embedded needs "name"[^]*Embedded needs "members"/],
  [embedded({ a: "SmallVec1" }, { kind: "Embeded" }), /Did you mean "Embedded"/],
  [embedded({}), /expected an object of members/],
  [embedded({ a: "ArrayDeque2" }), /members\.a: a member is one of .*, not ArrayDeque/],
  [embedded({ a: embedded({ b: "SmallVec1" }) }), /a member is one of/],
  [embedded({ a: vec({ capacity: [1, 2] }) }), /takes no lists/],
  [embedded({ a: vec({ name: "B" }) }), /a member is named by its key/],
  [embedded({ a: vec({ methods: ["from"] }) }), /an embedded SmallVec has no "from"/],
  [embedded({ "../up": "SmallVec1" }), /is not an identifier/],
  [embedded({ toJSON: "SmallVec1" }), /has a meaning on every object/],
  [embedded({ a: "SmallVec1", A: "SmallVec1" }), /"A" clashes with "a"/],
  [embedded({ a: "SmallVec1", a$len: "SmallVec1" }), /could clash with the slots of "a"/],
  [embedded({ a: "SmallVec1" }, { extends: own("Label") }), /extends\.type: /],
  [
    embedded({ id: "SmallVec1" }, { extends: own("Parent") }),
    /members\.id: "id" clashes with a member of "Parent"/,
  ],
  [
    embedded({ on: "SmallSet1" }, { extends: { type: "EventEmitter", from: "node:events" } }),
    /"on" clashes with a member of "EventEmitter"/,
  ],
  [embedded({ a: "SmallVec1" }, { extends: "Parent" }), /extends: expected \{ "type"/],
])("bad entry %# is refused with %s", (entries, message) => {
  const read = () => loadConfig(JSON.stringify({ containers: [entries].flat() }), root, "config");
  expect(read).toThrow(message);
  expect(read).toThrow(/^config:1:\d+: containers\[/);
});

test("odd names stay text, and types keep their brands", async () => {
  const fields = { class: "u8", from: own("NodeId", "u32"), $0: "string", index: "any", é: "f32" };
  const containers = [
    { ...record(fields, "List"), name: "Odd" },
    { ...record({ default: "u8", row: own("Stamp", "i64") }, "Visitor"), kind: "SmallVecColumn" },
    ...["SmallVec", "ArrayDeque", "SmallSet", "RangeSet", "SmallVecColumn"].flatMap((kind) =>
      vec({ kind, element: [own("NodeId", "u32"), own("Colour", "u8"), own("Stamp", "i64")] }),
    ),
    embedded(
      { default: "SmallVec1", $: "SmallSet1", test: "ArrayVec1", d: "SmallVecU8x1" },
      { name: "View", extends: own("Parent") },
    ),
  ];
  const use = `
    import { type List, Odd, RangeSetNodeIdx4, SmallVecNodeIdx4, View } from "./generated/index.js";
    import type { NodeId } from "./types.js";
    const id: NodeId | undefined = new SmallVecNodeIdx4().get(0) ?? new RangeSetNodeIdx4().min();
    // @ts-expect-error A plain number lacks the brand.
    new SmallVecNodeIdx4().push(1);
    export const item: List<Date> | undefined = new Odd<Date>().find((one) => one.from === id);
    export const member: string | undefined = new View<string, Date, null>(7).default.get(0);`;
  const folder = project({ "use.ts": use });
  renderInto(folder, { containers });
  expect(errorsIn(folder, { ...STRICTEST, erasableSyntaxOnly: false })).toBe("");

  const made = await load(path.join(folder, "generated/index.ts"));
  const odd = new made.Odd();
  odd.pushFields(257, -1, "s", null, 0.5);
  expect(odd.get(0)).toEqual({ class: 1, from: 2 ** 32 - 1, $0: "s", index: null, é: 0.5 });
  const owner = Object.assign(new made.View(7), { default: [1, 2], $: [3] });
  expect(JSON.stringify(owner)).toBe('{"id":7,"default":[1,2],"$":[3],"test":[],"d":[]}');
});
