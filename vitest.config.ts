import { fileURLToPath } from "node:url";
import { defineConfig } from "vitest/config";

const testing = fileURLToPath(new URL("generator/differential/index.ts", import.meta.url));

export default defineConfig(({ mode }) => ({
  // The emitted test file imports the package by name. Here that means the source.
  resolve: { alias: { "smallgen/testing": testing } },
  test: {
    include: mode === "install" ? ["test/install/*.test.ts"] : ["test/**/*.test.ts"],
    exclude: mode === "install" ? [] : ["test/install/**"],
    ...(mode === "install" && { globalSetup: "test/install/setup.ts" }),
    // The default leaves one core idle, which on a small machine doubles the time.
    maxWorkers: "100%",
    setupFiles: ["test/helpers/setup.ts"],
    // Bundles in scratch folders are plain JavaScript, and run faster untransformed.
    server: { deps: { external: [/smallgen-test-/] } },
    testTimeout: 300_000,
    hookTimeout: 300_000,
  },
}));
