import { expect, test } from "vitest";
import {
  errorsIn,
  EVERY_KIND,
  MODULE_SETTINGS,
  STANDING_IN,
  STRICTEST,
} from "../helpers/compiler.js";
import { renderInto, scratch } from "../helpers/project.js";

test.each(Object.entries(MODULE_SETTINGS))(
  "each kind alone compiles as %s",
  (_, [type, options]) => {
    const root = scratch({ "package.json": { type } });
    for (const entry of EVERY_KIND) renderInto(root, { outDir: entry.kind, containers: [entry] });
    expect(errorsIn(root, { ...STRICTEST, ...options })).toBe("");
  },
);

test.each([["es2015"], ["es2020"], ["esnext"], ["esnext", "dom"]].map((lib) => [lib]))(
  "sets and maps stand in for the built-in types with lib %j",
  (lib) => {
    const root = scratch({ "package.json": { type: "module" }, "use.ts": STANDING_IN });
    renderInto(root, { containers: EVERY_KIND });
    expect(errorsIn(root, { ...STRICTEST, lib, target: lib[0] })).toBe("");
  },
);
