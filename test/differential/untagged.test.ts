// With no tag, sets and maps count their iterators by another kind of write.
import path from "node:path";
import { test } from "vitest";
import { checkContainer } from "../../generator/differential/index.js";
import { testShape } from "../../generator/render/test-shape.js";
import { load, renderInto, scratch } from "../helpers/project.js";

const owner = { kind: "Embedded", name: "Owner", members: { tags: "SmallSet1" } };
const containers = ["SmallSet2", "SmallMap1", owner];
const project = renderInto(scratch(), { toStringTag: false, containers });
const classes = await load(path.join(project.outDir, "index.ts"));

test.each(project.classes)("$name agrees with its reference", (spec) => {
  checkContainer(classes[spec.name], testShape(spec));
});
