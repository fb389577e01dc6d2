import fs from "node:fs";
import path from "node:path";
import { fileURLToPath } from "node:url";
import { defineConfig, type Plugin } from "vitest/config";
import { LongestFirst } from "./test/helpers/sequencer.js";

const root = fileURLToPath(new URL(".", import.meta.url));

/** Calls whose effect would last into the next file of the same process. */
const LASTING = /\b(vi\.(mock|doMock)|addEqualityTesters)\(/;

function modeOf(file: string): string {
  if (file.startsWith("test/install/")) return "install";
  return file.endsWith(".slow.test.ts") ? "slow" : "test";
}

const all = fs
  .readdirSync(path.join(root, "test"), { recursive: true, encoding: "utf8" })
  .filter((name) => name.endsWith(".test.ts"))
  .map((name) => `test/${name.replaceAll(path.sep, "/")}`);

/** Points imports of the generator at this run's build. Node runs that faster than Vite would. */
const useBuild: Plugin = {
  name: "use-build",
  enforce: "pre",
  resolveId(source, importer = root) {
    const name = path.relative(root, path.resolve(importer, "..", source));
    if (!name.startsWith(`generator${path.sep}`)) return undefined;
    return path.join(process.env.SMALLGEN_TEST_BUILD!, name.replace(/\.ts$/, ".js"));
  },
};

function project(name: string, include: string[], isolate: boolean) {
  return {
    // Only modules that Vite loads can be mocked.
    plugins: isolate ? [] : [useBuild],
    // The emitted test file imports the package by name.
    resolve: { alias: { "smallgen/testing": path.join(root, "generator/differential/index.ts") } },
    test: {
      name,
      include,
      isolate,
      // The build and the bundles in scratch folders are plain JavaScript.
      server: { deps: { external: [/smallgen-run-/] } },
      testTimeout: 300_000,
      hookTimeout: 300_000,
    },
  };
}

export default defineConfig(({ mode }) => {
  const files = all.filter((file) => modeOf(file) === mode);
  const alone = files.filter((file) =>
    LASTING.test(fs.readFileSync(path.join(root, file), "utf8")),
  );
  const together = files.filter((file) => !alone.includes(file));
  return {
    test: {
      globalSetup: [
        "test/helpers/global-setup.ts",
        ...(mode === "install" ? ["test/install/setup.ts"] : []),
      ],
      // Files share processes, so that the compiler and the templates are loaded and warmed up once.
      projects: [project("shared", together, false), project("solo", alone, true)],
      // The default leaves one core idle, which on a small machine doubles the time.
      maxWorkers: "100%",
      forceRerunTriggers: ["**/generator/**", "**/templates/**"],
      sequence: { sequencer: LongestFirst },
    },
  };
});
