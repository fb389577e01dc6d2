import fs from "node:fs";
import path from "node:path";
import jsonc from "jsonc-parser";
import { dependsOn, foldersUp, type Manifest, manifestsAbove } from "../manifest.js";
import type { Config } from "./schema.js";

/** A config key that `init` sets, and what in the project decided it. */
export type Choice = {
  [Key in keyof Config]-?: { key: Key; value: Config[Key]; reason: string };
}["language" | "module" | "importExtension" | "testRunner"];

/** Tools that serve or bundle a project's own files only as ES modules. */
const ESM_TOOLS = ["vite", "rollup", "astro", "nuxt", "parcel"];

const RUNNERS = [
  { value: "vitest", inScript: /\bvitest\b/, packages: ["vitest"] },
  { value: "jest", inScript: /\bjest\b/, packages: ["jest", "ts-jest", "react-scripts"] },
  { value: "node", inScript: /\s--test\b/, packages: [] },
] as const;

/** What can be told of a project at a glance. */
interface Survey {
  /** The project's own manifest, and that of the workspace around it. */
  manifests: Manifest[];
  isModule: boolean;
  /** Those written in `tsconfig.json` itself. */
  compilerOptions: Record<string, unknown> | undefined;
  sources: string[];
}

function isWorkspaceRoot({ folder, fields }: Manifest): boolean {
  return "workspaces" in fields || fs.existsSync(path.join(folder, "pnpm-workspace.yaml"));
}

/** The modules at the top and in the usual folders, without tools' configs and declarations. */
function sourcesIn(folder: string): string[] {
  const list = (name: string, recursive: boolean): string[] => {
    const place = path.join(folder, name);
    const isFolder = fs.statSync(place, { throwIfNoEntry: false })?.isDirectory();
    return isFolder ? fs.readdirSync(place, { recursive, encoding: "utf8" }) : [];
  };
  return [...list(".", false), ...["src", "lib", "app"].flatMap((name) => list(name, true))].filter(
    (name) => /\.[cm]?[jt]sx?$/.test(name) && !/^\.|\.(d|config)\.\w+$|node_modules/.test(name),
  );
}

function survey(folder: string): Survey {
  const [own, ...above] = manifestsAbove(folder);
  const tsconfig = path.join(folder, "tsconfig.json");
  return {
    manifests: own ? [own, ...above.filter(isWorkspaceRoot)] : [],
    isModule: own?.fields.type === "module",
    compilerOptions: fs.existsSync(tsconfig)
      ? { ...jsonc.parse(fs.readFileSync(tsconfig, "utf8"))?.compilerOptions }
      : undefined,
    sources: sourcesIn(folder),
  };
}

function firstUsed({ manifests }: Survey, names: readonly string[]): string | undefined {
  return names.find((name) => manifests.some((manifest) => dependsOn(manifest, name)));
}

function chooseLanguage(project: Survey): Choice {
  const choice = (value: "ts" | "js", reason: string): Choice => ({
    key: "language",
    value,
    reason,
  });
  const { compilerOptions, sources, manifests } = project;
  const hasTypeScript = sources.some((name) => /tsx?$/.test(name));
  // A JavaScript project may keep a tsconfig only to check its types.
  const checksJavaScript = compilerOptions?.allowJs || compilerOptions?.checkJs;
  if (compilerOptions && (hasTypeScript || sources.length === 0 || !checksJavaScript)) {
    return choice("ts", "there is a tsconfig.json");
  }
  if (hasTypeScript) return choice("ts", "there are TypeScript files");
  if (sources.length > 0) return choice("js", "the project's files are JavaScript");
  if (firstUsed(project, ["typescript"])) return choice("ts", "the project depends on typescript");
  if (manifests.length === 0) return choice("ts", "there is no project here to go by");
  return choice("js", "the project has no TypeScript");
}

function chooseModule(project: Survey): Choice {
  const key = "module";
  if (project.isModule) return { key, value: "esm", reason: 'package.json has "type": "module"' };
  const tool = firstUsed(project, ESM_TOOLS);
  if (tool) return { key, value: "esm", reason: `the project depends on ${tool}` };
  return { key, value: "commonjs", reason: 'package.json lacks "type": "module"' };
}

function chooseRunner(project: Survey): Choice {
  const key = "testRunner";
  const script = String(Object(project.manifests[0]?.fields.scripts).test);
  const run = RUNNERS.find(({ inScript }) => inScript.test(script));
  if (run) return { key, value: run.value, reason: 'the "test" script runs it' };
  for (const manifest of project.manifests) {
    for (const { value, packages } of RUNNERS) {
      const name = packages.find((one) => dependsOn(manifest, one));
      if (name) return { key, value, reason: `the project depends on ${name}` };
    }
  }
  return { key, value: "node", reason: "the project has neither vitest nor Jest" };
}

/** Nothing, unless some tool of the project would not find `x.ts` by the usual `./x.js`. */
function chooseExtension(project: Survey, runner: Choice): Choice[] {
  const key = "importExtension";
  const { allowImportingTsExtensions, rewriteRelativeImportExtensions } =
    project.compilerOptions ?? {};
  const tool =
    firstUsed(project, ["next", "react-scripts", "react-native"]) ??
    (project.isModule ? undefined : firstUsed(project, ["jest", "ts-jest", "ts-node", "webpack"]));
  if (tool) return [{ key, value: "", reason: `${tool} does not take "./x.js" for x.ts` }];
  if (rewriteRelativeImportExtensions || (allowImportingTsExtensions && runner.value === "node")) {
    return [{ key, value: ".ts", reason: "tsconfig.json allows it, and type stripping needs it" }];
  }
  return [];
}

/** The settings that fit the project in `folder`, and advice where no setting can. */
export function detect(folder: string): { choices: Choice[]; notes: string[] } {
  const project = survey(folder);
  const language = chooseLanguage(project);
  const runner = chooseRunner(project);
  if (language.value === "js") {
    return { choices: [language, chooseModule(project), runner], notes: [] };
  }
  const { module, verbatimModuleSyntax } = project.compilerOptions ?? {};
  const refusesImports = verbatimModuleSyntax && /^node/i.test(String(module)) && !project.isModule;
  const note = 'with this tsconfig.json, import and export need "npm pkg set type=module".';
  const babel = firstUsed(project, [
    "@babel/preset-typescript",
    "@babel/plugin-transform-typescript",
  ]);
  const babelNote = `in Babel 7, ${babel} needs "allowDeclareFields": true for all but the lean kinds.`;
  return {
    choices: [language, ...chooseExtension(project, runner), runner],
    notes: [...(refusesImports ? [note] : []), ...(babel ? [babelNote] : [])],
  };
}

/** The path from `folder` to the installed schema, which a workspace may keep further up. */
export function schemaPath(folder: string): string {
  const schema = "node_modules/smallgen/config.schema.json";
  const depth = foldersUp(folder).findIndex((one) => fs.existsSync(path.join(one, schema)));
  return (depth > 0 ? "../".repeat(depth) : "./") + schema;
}

/** The text of a new config in `folder`. */
export function starterText(
  folder: string,
  settings: Partial<Config>,
  containers: string[],
): string {
  const lines = Object.entries({ $schema: schemaPath(folder), ...settings }).map(
    ([key, value]) => `"${key}": ${JSON.stringify(value)}`,
  );
  const list = containers.map((name) => JSON.stringify(name)).join(", ");
  return `{\n  ${[...lines, `"containers": [${list}]`].join(",\n  ")}\n}\n`;
}
