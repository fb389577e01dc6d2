import fs from "node:fs";
import path from "node:path";
import { inject } from "vitest";
import { run, succeed } from "../helpers/command.js";
import { ROOT, writeFiles } from "../helpers/project.js";

/** A new project that finds smallgen and the tools in the folder above it, as in a workspace. */
export function projectWithTools(files) {
  const cwd = fs.mkdtempSync(path.join(inject("tools"), "app-"));
  writeFiles(cwd, { "package.json": { name: "app" }, ...files });
  const bin = (name) => path.join(inject("tools"), "node_modules/.bin", name);
  return {
    cwd,
    run: (name, ...args) => run(bin(name), args, cwd),
    succeed: (name, ...args) => succeed(bin(name), args, cwd),
    node: (...args) => succeed(process.execPath, args, cwd),
  };
}

/** Adds keys to the config that `init` wrote, and gives the whole config. */
export function extendConfig(cwd, keys) {
  const file = path.join(cwd, "smallgen.config.json");
  const config = { ...JSON.parse(fs.readFileSync(file, "utf8")), ...keys };
  writeFiles(cwd, { [file]: config });
  return config;
}

/** Runs a package manager on Node 24, which npm 12 needs, and gives what it printed. */
export function manager(name, cwd, ...args) {
  const node = inject("node24");
  const PATH = path.dirname(node) + path.delimiter + process.env.PATH;
  return succeed(node, [inject("managers")[name], ...args], cwd, { PATH });
}

/** Copies the working tree into `folder`, as a clone would have it: not installed, not built. */
export function copySource(folder) {
  const args = ["ls-files", "-z", "--cached", "--others", "--exclude-standard"];
  for (const name of succeed("git", args, ROOT).split("\0")) {
    const file = path.join(ROOT, name);
    if (name && fs.existsSync(file)) fs.cpSync(file, path.join(folder, name));
  }
  return folder;
}
