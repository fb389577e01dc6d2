import { KIND_NAMES, KINDS } from "../../generator/model/kinds.js";
import { writeFiles } from "./project.js";
import { tsc } from "./tsc.js";

/** Every checking flag of TypeScript 5.0. */
export const STRICT_5_0 = {
  strict: true,
  exactOptionalPropertyTypes: true,
  noFallthroughCasesInSwitch: true,
  noImplicitOverride: true,
  noImplicitReturns: true,
  noPropertyAccessFromIndexSignature: true,
  noUncheckedIndexedAccess: true,
  noUnusedLocals: true,
  noUnusedParameters: true,
  allowUnreachableCode: false,
  allowUnusedLabels: false,
  isolatedModules: true,
  declaration: true,
};

export const STRICTEST = {
  ...STRICT_5_0,
  erasableSyntaxOnly: true,
  isolatedDeclarations: true,
  noUncheckedSideEffectImports: true,
};

/** Neither DOM nor Node types. */
export const BARE = {
  target: "es2020",
  lib: ["es2020"],
  types: [],
  noEmit: true,
  skipDefaultLibCheck: true,
};

/** A package type, and the module options to compile it with. */
export const MODULE_SETTINGS = {
  "NodeNext ESM": ["module", { module: "nodenext", verbatimModuleSyntax: true }],
  "NodeNext CommonJS": ["commonjs", { module: "nodenext" }],
  bundler: [
    "module",
    { module: "esnext", moduleResolution: "bundler", verbatimModuleSyntax: true },
  ],
};

/** One entry of each kind, generic where the kind can be. */
export const EVERY_KIND = KIND_NAMES.map((kind) => ({
  kind,
  ...Object.fromEntries(
    KINDS[kind].roles.map((role) => [
      role,
      KINDS[kind].accepts && !KINDS[kind].isLean ? "u32" : "any",
    ]),
  ),
  ...(KINDS[kind].sized && { capacity: 4 }),
}));

/** Code that passes generated classes where the built-in types are expected. */
export const STANDING_IN = `
import { LeanMap4, LeanSet4, SmallMap4, SmallSet4 } from "./generated/index.js";
export const readonlySet: ReadonlySet<string> = new SmallSet4<string>();
export const set: Set<string> = new SmallSet4<string>();
export const readonlyMap: ReadonlyMap<string, number> = new SmallMap4<string, number>();
export const map: Map<string, number> = new SmallMap4<string, number>();
export const leanSet: Set<string> = new LeanSet4();
export const leanMap: ReadonlyMap<string, number> = new LeanMap4([["a", 1]]);
`;

/** What the compiler reports for a folder. */
export function errorsIn(folder, options) {
  writeFiles(folder, {
    "tsconfig.json": { compilerOptions: { ...BARE, module: "nodenext", ...options } },
  });
  return tsc(folder).slice(0, 3000);
}
