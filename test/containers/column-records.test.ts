import path from "node:path";
import { describe, expect, test } from "vitest";
import { checkContainer } from "../../generator/differential/index.js";
import { testShape } from "../../generator/render/test-shape.js";
import { load, renderInto, scratch } from "../helpers/project.js";

const EDGE = { record: "Edge", fields: { to: "u32", weight: "u16" } };
const MIXED = { record: "Mixed", fields: { tag: "i8", at: "f64", id: "u64", size: "u16" } };
const ODD = { record: "Odd", fields: { class: "u8", $0: "f32", row: "i16", index: "i64" } };
const NODE_ID = { type: "NodeId", from: "./id.ts", as: "u32" };

const column = (name, element, capacity, kind = "SmallVecColumn") => ({
  kind,
  name,
  element,
  capacity,
});
const folder = scratch({ "id.ts": "export type NodeId = number & { readonly brand: 'id' };\n" });
const project = renderInto(folder, {
  containers: [
    column("Edges", EDGE, 4),
    column("FixedEdges", EDGE, 3, "ArrayVecColumn"),
    column("SpilledEdges", EDGE, 0),
    column("Mixeds", MIXED, 1),
    column("FixedMixeds", MIXED, 20, "ArrayVecColumn"),
    column("Odds", ODD, 3),
    column("Singles", { record: "Single", fields: { only: "u8" } }, 2),
    column("Links", { record: "Link", fields: { to: NODE_ID, weight: "u16" } }, 4),
    column("Hops", { record: "Hop", fields: { to: "u32", cost: "u16" } }, 4),
    column("Signed", { record: "SignedEdge", fields: { to: "u32", weight: "i16" } }, 4),
    column("Ids", NODE_ID, 4),
  ],
});
const made = await load(path.join(project.outDir, "index.ts"));
const { Edges, Mixeds } = made;

const edges = (...targets) => targets.map((to) => ({ to, weight: to + 100 }));

test.each(project.classes)("$name agrees with its reference", (spec) => {
  checkContainer(made[spec.name], testShape(spec), { seed: 1, runs: 100 });
});

test("a bad or throwing field changes nothing, inline or spilled", () => {
  const rows = [edges(1), edges(1, 2, 3, 4), edges(1, 2, 3, 4, 5)];
  const graph = Edges.fromJSON(rows);
  const throwing = {
    to: 9,
    get weight() {
      throw new TypeError("no weight");
    },
  };
  for (const row of rows.keys()) {
    for (const bad of [throwing, { to: 9, weight: 1n }, null]) {
      expect(() => graph.push(row, bad)).toThrow(TypeError);
      expect(() => graph.push(row, { to: 9, weight: 9 }, bad)).toThrow(TypeError);
      expect(() => graph.set(row, 0, bad)).toThrow(TypeError);
      expect(() => graph.insert(row, 0, bad)).toThrow(TypeError);
    }
    expect(() => graph.pushFields(row, 9, 1n)).toThrow(TypeError);
  }
  expect([...graph]).toEqual(rows);
});

test("records are transferred without a copy", () => {
  const rows = [edges(1), edges(1, 2, 3, 4, 5)];
  const value = Edges.fromJSON(rows).toBuffers();
  const received = structuredClone(value, { transfer: value.buffers });
  const graph = Edges.fromBuffers(received);
  expect(graph.toBuffers().buffers[1]).toBe(received.buffers[1]);
  expect([...graph]).toEqual(rows);
});

test("the layout names fields and elements, and not the user's types", () => {
  const value = Edges.fromJSON([edges(1)]).toBuffers();
  expect(value.layout).toBe("SmallVecColumn {to:u32,weight:u16} 4");
  expect(made.Links.fromBuffers(value).toArray(0)).toEqual(edges(1));
  expect(() => made.Hops.fromBuffers(value)).toThrow("not SmallVecColumn {to:u32,cost:u16} 4");
  expect(() => made.Signed.fromBuffers(value)).toThrow("not SmallVecColumn {to:u32,weight:i16} 4");
  expect(new made.Ids().toBuffers().layout).toBe("SmallVecColumn u32 4");
});

describe("the layout of records, as users have stored it", () => {
  const bytes = (...parts) =>
    Uint8Array.from(parts.flatMap((part) => [...new Uint8Array(part.buffer)])).buffer;

  test.each([
    [
      "SmallVecColumn {to:u32,weight:u16} 4",
      Edges,
      [edges(7, 8), edges(1, 2, 3, 4, 5)],
      bytes(
        Uint32Array.of(2, 7, 8, 0, 0),
        Uint16Array.of(107, 108, 0, 0),
        Uint32Array.of(0x18000005, 0, 0, 0, 0, 0, 0),
      ),
      bytes(
        Uint32Array.of(1, 2, 3, 4, 5, 0, 0, 0),
        Uint16Array.of(101, 102, 103, 104, 105, 0, 0, 0),
      ),
    ],
    [
      "SmallVecColumn {tag:i8,at:f64,id:u64,size:u16} 1",
      Mixeds,
      [
        [{ tag: -1, at: 0.5, id: "2", size: 3 }],
        [
          { tag: 4, at: 5.5, id: "6", size: 7 },
          { tag: 8, at: 9.5, id: "10", size: 11 },
        ],
      ],
      bytes(
        Uint32Array.of(1),
        Uint16Array.of(3),
        Int8Array.of(-1, 0),
        Float64Array.of(0.5),
        BigUint64Array.of(2n),
        Uint32Array.of(0x08000002, 0, 0, 0, 0, 0),
      ),
      bytes(
        Float64Array.of(5.5, 9.5),
        BigUint64Array.of(6n, 10n),
        Uint16Array.of(7, 11),
        Int8Array.of(4, 8),
      ),
    ],
  ])("is written and opens for %s", (layout, Class, json, ...buffers) => {
    const value = { version: 1, layout, rows: 2, buffers };
    const asBytes = (one) => ({ ...one, buffers: one.buffers.map((b) => [...new Uint8Array(b)]) });
    expect(asBytes(Class.fromJSON(json).toBuffers())).toEqual(asBytes(value));
    expect(Class.fromBuffers(value).toJSON()).toEqual(json);
  });
});
