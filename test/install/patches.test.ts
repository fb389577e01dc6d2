// A change to a dependency outlasts a fresh install, with the real tools and the commands that apply prints.
import fs from "node:fs";
import path from "node:path";
import { expect, inject, test } from "vitest";
import { APP, SMALLGEN } from "../../bench/programs/commands.js";
import { PROGRAMS } from "../../bench/programs/programs.js";
import { runApp } from "../../bench/programs/trial.js";
import { run, succeed } from "../helpers/command.js";
import { ROOT, scratch } from "../helpers/project.js";
import { manager } from "./projects.js";

const PACKAGES = ["jsdom", "cssstyle"];

function application(files) {
  const app = (name) => fs.readFileSync(path.join(ROOT, `bench/programs/apps/${name}.mjs`), "utf8");
  return scratch({
    "package.json": { name: "app", private: true, dependencies: { jsdom: "26.1.0" } },
    "app.mjs": app("on-jsdom"),
    "measure.mjs": app("measure"),
    "input.json": JSON.stringify(PROGRAMS.find(({ name }) => name === "on-jsdom").input()),
    ...files,
  });
}

/** Profiles the application, has `patch` change it, and compares its runs before and after `install`. */
function expectLasting(cwd, install, patch) {
  const node = inject("node24");
  install();
  const before = runApp(node, cwd);
  succeed(node, [SMALLGEN, "profile", "--json", "report.json", "--", node, ...APP], cwd);
  patch((...args) => run(node, [SMALLGEN, "apply", "report.json", ...args], cwd));
  fs.rmSync(path.join(cwd, "node_modules"), { recursive: true });
  install();
  const after = runApp(node, cwd);
  expect(after.digest).toBe(before.digest);
  expect(1 - after.bytes / before.bytes).toBeGreaterThan(0.21);
}

const lastCommands = (stdout) => stdout.split("run:\n").at(-1).trim().split(/\n +/);

test("under npm, with patch-package", () => {
  const cwd = application();
  expectLasting(
    cwd,
    () => succeed("npm", ["install"], cwd),
    (apply) => {
      for (const name of PACKAGES) {
        const commands = lastCommands(apply("--package", name).stdout);
        succeed("sh", ["-ec", commands.join("\n")], cwd, { npm_config_yes: "true" });
      }
    },
  );
}, 900_000);

test("under pnpm, whose store stays as it is", () => {
  const cwd = application({ "pnpm-workspace.yaml": `storeDir: ${JSON.stringify(scratch())}\n` });
  const pnpm = (...args) => manager("pnpm", cwd, ...args);
  expectLasting(
    cwd,
    () => pnpm("install", "--no-frozen-lockfile"),
    (apply) => {
      for (const name of PACKAGES) {
        const { status, stderr } = apply("--package", name);
        expect(status).toBe(1);
        const [folder] = /\S*\.pnpm_patches\S*[^\s'"]/.exec(
          pnpm("patch", /pnpm patch (\S+)/.exec(stderr)[1]),
        );
        const [commit] = lastCommands(apply("--package", name, folder).stdout);
        pnpm(...commit.split(" ").slice(1));
      }
    },
  );
}, 900_000);
