// Real libraries, each as a project of its own or as a dependency, with a program that gives it real input.
import fs from "node:fs";
import path from "node:path";
import { buildSync } from "esbuild";
import { type DefaultTreeAdapterTypes, parse } from "parse5";
import postcss from "postcss";
import { readPages } from "../parse5/corpus.js";
import { ROOT } from "../paths.js";

export interface Program {
  /** The npm package, and the name of its program in `apps`. */
  name: string;
  title: string;
  /** The package's folder of sources, and its name in the copy. An application has none. */
  sources?: [from: string, to: string];
  /** The dependencies that an application patches. */
  packages?: string[];
  /** A folder of the package that the sources import from. */
  beside?: string;
  tsconfig?: object;
  input(): unknown;
  build?(folder: string): void;
}

type Node = DefaultTreeAdapterTypes.ChildNode;

function plainTree(node: Node): object {
  if (!("tagName" in node)) return { text: "value" in node ? node.value : "" };
  const attributes = Object.fromEntries(node.attrs.map(({ name, value }) => [name, value]));
  return { tag: node.tagName, attributes, children: node.childNodes.map(plainTree) };
}

function isValidCss(text: string): boolean {
  try {
    return postcss.parse(text).nodes.length > 0;
  } catch {
    return false;
  }
}

export const PROGRAMS: Program[] = [
  {
    name: "linkedom",
    title: "linkedom",
    sources: ["esm", "esm"],
    beside: "commonjs",
    input: () => readPages().slice(0, 70),
  },
  {
    name: "mobx",
    title: "MobX",
    sources: ["src", "src"],
    tsconfig: {
      include: ["src"],
      compilerOptions: {
        ...{ target: "esnext", module: "preserve", types: [], noEmit: true },
        ...{ strict: true, noImplicitAny: false, noImplicitThis: false },
      },
    },
    input: () =>
      readPages()
        .slice(0, 12)
        .map((page) => plainTree(parse(page).childNodes.find((node) => "tagName" in node)!)),
    build(folder) {
      const options = { bundle: true, format: "esm", define: { __DEV__: "false" } } as const;
      buildSync({
        ...options,
        absWorkingDir: folder,
        entryPoints: ["src/mobx.ts"],
        outfile: "dist/mobx.mjs",
        sourcemap: true,
        logLevel: "error",
      });
    },
  },
  {
    name: "eslint-scope",
    title: "eslint-scope",
    sources: ["lib", "lib"],
    input: () => fs.readFileSync(path.join(ROOT, "node_modules/lodash/lodash.js"), "utf8"),
  },
  {
    name: "jsdom",
    title: "jsdom",
    sources: ["lib", "lib"],
    input: () => readPages().slice(0, 20),
  },
  {
    name: "parse5",
    title: "parse5",
    sources: ["dist", "lib"],
    input: () => readPages().slice(0, 40),
  },
  {
    name: "postcss",
    title: "PostCSS",
    sources: ["lib", "lib"],
    input: () =>
      readPages()
        .flatMap((page) =>
          Array.from(page.matchAll(/<style[^>]*>([^]*?)<\/style>/g), (found) => found[1]!),
        )
        .filter(isValidCss),
  },
  {
    name: "on-jsdom",
    title: "An application on jsdom",
    packages: ["jsdom", "cssstyle"],
    input: () => readPages().slice(0, 20),
  },
  {
    name: "on-typescript",
    title: "An application on TypeScript",
    packages: ["typescript"],
    input: () => [path.join(ROOT, "generated/index.ts")],
  },
];

/** Gives an application its own copy of the packages that it patches, and links to the others. */
function install(packages: string[], folder: string): void {
  const [from, to] = [ROOT, folder].map((one) => path.join(one, "node_modules")) as [
    string,
    string,
  ];
  fs.mkdirSync(to, { recursive: true });
  for (const name of fs.readdirSync(from).filter((one) => !one.startsWith("."))) {
    if (packages.includes(name))
      fs.cpSync(path.join(from, name), path.join(to, name), { recursive: true });
    else fs.symlinkSync(path.join(from, name), path.join(to, name), "junction");
  }
  fs.writeFileSync(path.join(folder, "package.json"), JSON.stringify({ private: true }));
}

function copyLibrary(
  { name, sources = ["", ""], beside, tsconfig }: Program,
  folder: string,
): void {
  const installed = path.join(ROOT, "node_modules", name);
  const { type, version, dependencies } = JSON.parse(
    fs.readFileSync(path.join(installed, "package.json"), "utf8"),
  );
  const manifest = {
    name: `${name}-copy`,
    type,
    version,
    dependencies,
    devDependencies: { espree: "*" },
  };
  const files = {
    "package.json": manifest,
    "tsconfig.json": tsconfig,
  };
  fs.cpSync(path.join(installed, sources[0]), path.join(folder, sources[1]), { recursive: true });
  // The packages that this one needs in another version than the repository does.
  for (const [from, to] of [
    [beside, beside],
    ["node_modules", `${sources[1]}/node_modules`],
  ]) {
    if (!from || !fs.existsSync(path.join(installed, from))) continue;
    fs.cpSync(path.join(installed, from), path.join(folder, to!), { recursive: true });
  }
  for (const [file, json] of Object.entries(files)) {
    if (json) fs.writeFileSync(path.join(folder, file), JSON.stringify(json));
  }
  fs.symlinkSync(path.join(ROOT, "node_modules"), path.join(folder, "node_modules"), "junction");
}

/** Makes a program's project in `folder`. Its dependencies are this repository's. */
export function setUp(program: Program, folder: string): void {
  if (program.packages) install(program.packages, folder);
  else copyLibrary(program, folder);
  fs.writeFileSync(path.join(folder, "input.json"), JSON.stringify(program.input()));
  for (const [from, to] of [
    [program.name, "app"],
    ["measure", "measure"],
  ]) {
    fs.copyFileSync(
      path.join(ROOT, `bench/programs/apps/${from}.mjs`),
      path.join(folder, `${to}.mjs`),
    );
  }
  program.build?.(folder);
}
