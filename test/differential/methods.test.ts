import path from "node:path";
import { describe, expect, test } from "vitest";
import { checkContainer } from "../../generator/differential/index.js";
import { modelFor } from "../../generator/differential/models/index.js";
import { testShape } from "../../generator/render/test-shape.js";
import { run, TSC } from "../helpers/command.js";
import { BARE, STRICTEST } from "../helpers/compiler.js";
import { classesOf, load, renderInto, scratch } from "../helpers/project.js";

const EDGE = { record: "Edge", fields: { to: "u32", weight: "u16" } };

function membersOf(entry) {
  const { factories, methods, properties } = modelFor(entry);
  return [...Object.keys({ ...factories, ...methods }), ...properties, "inspect"].filter(
    (name) => name !== "new",
  );
}

describe.each([
  { kind: "SmallVec", element: "u32", capacity: 2 },
  { kind: "ArrayVec", element: "any", capacity: 3 },
  { kind: "SliceVec", element: "u8" },
  { kind: "ArrayDeque", element: EDGE, capacity: 3 },
  { kind: "SmallSet", element: "any", capacity: 2 },
  { kind: "SmallMap", key: "f64", value: "any", capacity: 2 },
])("each member of a $kind, listed alone,", (entry) => {
  const containers = membersOf(entry).map((member) => ({
    ...entry,
    name: `Only_${member}`,
    methods: [member],
  }));
  const folder = scratch({
    "package.json": { type: "module" },
    "tsconfig.json": { compilerOptions: { ...BARE, ...STRICTEST, module: "nodenext" } },
  });
  const project = renderInto(folder, { containers });

  test("compiles with nothing unused", () => {
    const { status, stdout } = run(process.execPath, [TSC, "-p", "."], folder);
    expect([stdout.slice(0, 3000), status]).toEqual(["", 0]);
  });

  test("agrees with the reference", async () => {
    const classes = await load(path.join(project.outDir, "index.ts"));
    for (const spec of project.classes) {
      checkContainer(classes[spec.name], testShape(spec), { runs: 10 });
    }
  });
});

describe("checkContainer on a class with few members", async () => {
  const shape = { kind: "SmallVec", element: "u32", capacity: 2, methods: ["reverse", "at"] };
  const { Few } = await classesOf({ ...shape, name: "Few" });

  test.each(["pop", "from", "length", "iterator", "inspect", "toString", "noSuchThing"])(
    "fails if %s is listed and missing",
    (member) => {
      const methods = [...shape.methods, member];
      expect(() => checkContainer(Few, { ...shape, methods })).toThrow(`lacks ${member}`);
    },
  );

  test("sees a wrong edit through the one member that reads", () => {
    class Idle extends Few {
      reverse() {
        return this;
      }
    }
    checkContainer(Few, shape);
    expect(() => checkContainer(Idle, shape)).toThrow(/it\.reverse\(\)\nstate:/);
  });
});
