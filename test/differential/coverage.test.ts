import path from "node:path";
import { Project, ts } from "ts-morph";
import { expect, test } from "vitest";
import { modelFor } from "../../generator/differential/models/index.js";
import { KIND_NAMES, KINDS } from "../../generator/model/kinds.js";
import { testShape } from "../../generator/render/test-shape.js";
import { renderInto, scratch } from "../helpers/project.js";

// `u8` has every method that any element has, but for the field accessors and `groupBy`.
const containers = KIND_NAMES.filter((kind) => !KINDS[kind].isLean).map((kind) => ({
  kind,
  ...Object.fromEntries(KINDS[kind].roles.map((role) => [role, "u8"])),
  ...(KINDS[kind].sized && { capacity: 4 }),
}));
const EDGE = { record: "Edge", fields: { to: "u32", weight: "u16" } };
containers.push(
  ...KIND_NAMES.filter((kind) => KINDS[kind].takesRecords).map((kind) => ({
    kind,
    element: EDGE,
    capacity: 4,
  })),
  { kind: "SmallMap", key: "any", value: "any", capacity: 4 },
);
const { classes, outDir } = renderInto(scratch(), { containers });
const project = new Project({ compilerOptions: { target: ts.ScriptTarget.ES2020, types: [] } });
project.addSourceFilesAtPaths(path.join(outDir, "**/*.ts"));

function publicNames(type) {
  const hidden = ts.ModifierFlags.Private | ts.ModifierFlags.Protected;
  return type
    .getProperties()
    .filter((member) =>
      member.getDeclarations().some((node) => !(node.getCombinedModifierFlags() & hidden)),
    )
    .map((member) => member.getName().replace(/^__@(\w+)@\d+$/, "$1"))
    .filter((name) => name !== "toStringTag" && !name.startsWith("$"));
}

test.each(classes)("the commands for $name cover its public members", (spec) => {
  const model = modelFor(testShape(spec));
  const declaration = project.getSourceFileOrThrow(`${spec.name}.ts`).getClassOrThrow(spec.name);
  // A column's `byteLength` depends on its allocator, and has tests of its own.
  const apart = spec.kind.endsWith("Column") ? ["byteLength"] : [];
  expect([...Object.keys(model.methods), ...model.properties, ...apart].sort()).toEqual(
    publicNames(declaration.getType()).sort(),
  );
  const statics = publicNames(declaration.getSymbol().getTypeAtLocation(declaration));
  expect(Object.keys(model.factories).sort()).toEqual([...statics, "new"].sort());
});

test.each([
  ["LeanSet", Set],
  ["LeanMap", Map],
])("the commands for %s cover this engine's class", (kind, Native) => {
  const { methods, properties } = modelFor({ kind, capacity: 2 });
  expect([...Object.keys(methods), ...properties, "constructor"].sort()).toEqual(
    [...Object.getOwnPropertyNames(Native.prototype), "iterator", "toString"].sort(),
  );
});
