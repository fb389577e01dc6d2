// Embedded classes as the user's compiler and module loader see them.
import { describe, expect, test } from "vitest";
import { generate } from "../../generator/index.js";
import { errorsIn, STRICTEST } from "../helpers/compiler.js";
import { renderInto, scratch } from "../helpers/project.js";

const kids = { kind: "SmallVec", element: "u32", capacity: 1, methods: ["push", "length"] };
const owner = (name, options) => ({ kind: "Embedded", name, members: { kids }, ...options });
const on = (type, from = "./bases.ts") => owner(`On${type}`, { extends: { type, from } });

const BASES = `
export abstract class Shape { abstract area(): number; }
export abstract class Partly extends Shape {}
export abstract class Whole { size: number = 1; }
export class Guarded { name: string; protected constructor(name: string) { this.name = name; } }
export class Box<T = string> { held: T; constructor(held: T) { this.held = held; } }
export class Either {
  held: unknown;
  constructor(text: string);
  constructor(x: number, y: number);
  constructor(...held: unknown[]) { this.held = held; }
}
`;

const USES = `
import * as made from "./generated/index.js";
import type { FixedKidsView, PlainKidsViewType } from "./generated/index.js";

class Square extends made.OnPartly { override area(): number { return this.kids.length; } }
// @ts-expect-error The method is still owed.
class Unfinished extends made.OnShape {}
class Named extends made.OnGuarded { constructor() { super("a"); } }
class Counted extends made.Plain { override toJSON(): number { return 3; } }
class Extended extends made.Plain { override toJSON(): object { return { ...super.toJSON(), a: 1 }; } }
export const all: unknown[] = [Square, Unfinished, Named, Counted, Extended, new made.OnWhole()];
export const held: string = new made.OnBox("a").held;
export const both: unknown[] = [new made.OnEither("a"), new made.OnEither(1, 2)];
// @ts-expect-error No overload takes this.
new made.OnEither(1);
export const json: Record<string, unknown> = new made.Plain().toJSON();

export const view: FixedKidsView = new made.Fixed().kids;
export const clashing: PlainKidsViewType = new made.Plain().kids;
// @ts-expect-error It is read-only.
new made.Fixed().kids = [];
`;

test.each(["ts", "js"])("bases, subclasses and views compile with language %s", (language) => {
  const root = scratch({ "package.json": { type: "module" }, "bases.ts": BASES, "uses.ts": USES });
  const bases = ["Shape", "Partly", "Whole", "Guarded", "Box", "Either"].map((type) => on(type));
  const others = [owner("Plain"), owner("Fixed", { assignable: false })];
  renderInto(root, {
    language,
    containers: [...bases, ...others, { ...kids, name: "PlainKidsView" }],
  });
  expect(errorsIn(root, STRICTEST)).toBe("");
});

describe("a base that imports the output", () => {
  const USING = "export class Base { make() { return new Plain(); } }";
  async function warningsFor(files) {
    const config = { containers: [on("Base", "./base.ts"), owner("Plain")] };
    return (await generate({ cwd: scratch(files), config, check: true })).warnings;
  }

  test.each([
    ["base.ts", { "base.ts": `import { Plain } from "./generated/index.js";\n${USING}` }],
    ["base.ts", { "base.ts": `import { Plain } from "./generated";\n${USING}` }],
    [
      "all.ts",
      {
        "base.ts": `import { Plain } from "./all.js";\n${USING}`,
        "all.ts": 'export * from "./generated/index.js";',
      },
    ],
  ])("is told what to import in %s instead", async (file, files) => {
    const [warning] = await warningsFor(files);
    expect(warning).toContain(`${file} must not import OnBase or the generated index`);
    expect(warning).toContain("generated/CLASS.js");
  });

  test.each([
    `import { Plain } from "./generated/Plain.js";\n${USING}`,
    'import { Plain } from "./generated/index.js";\nexport class Base { held?: Plain; }',
    'export class Base { make() { return import("./generated/index.js"); } }',
  ])("is left in peace if it loads no Embedded class that extends it (%#)", async (text) => {
    expect(await warningsFor({ "base.ts": text })).toEqual([]);
  });
});
