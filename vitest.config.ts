import fs from "node:fs";
import path from "node:path";
import { fileURLToPath } from "node:url";
import { defineConfig } from "vitest/config";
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

function project(name: string, include: string[], isolate: boolean) {
  return {
    // The emitted test file imports the package by name. Here that means the source.
    resolve: { alias: { "smallgen/testing": path.join(root, "generator/differential/index.ts") } },
    test: {
      name,
      include,
      isolate,
      // Bundles in scratch folders are plain JavaScript, and run faster untransformed.
      server: { deps: { external: [/smallgen-test-/] } },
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
      sequence: { sequencer: LongestFirst },
    },
  };
});
