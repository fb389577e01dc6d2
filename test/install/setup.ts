// Packs the working tree and installs the tools once, for all the install tests.
import fs from "node:fs";
import path from "node:path";
import { succeed } from "../helpers/command.js";
import { ROOT, scratch } from "../helpers/project.js";

const NODE = `node-${process.platform}-${process.arch}`;

/** A linter's next version has more rules, so each is held to one. */
function locked(name) {
  const { packages } = JSON.parse(fs.readFileSync(path.join(ROOT, "package-lock.json"), "utf8"));
  return `${name}@${packages[`node_modules/${name}`].version}`;
}

function installed(...packages) {
  const folder = scratch({ "package.json": { private: true } });
  succeed("npm", ["install", "--no-audit", "--prefer-offline", ...packages], folder);
  return folder;
}

export default function setup({ provide }) {
  // Every npm that the tests start inherits these, and so asks the registry less.
  Object.assign(process.env, {
    npm_config_audit: "false",
    npm_config_prefer_offline: "true",
    npm_config_update_notifier: "false",
  });
  // Node 22 and later then compile npm, TypeScript and the like only once.
  process.env.NODE_COMPILE_CACHE = scratch();

  const packed = scratch();
  succeed("npm", ["pack", "--pack-destination", packed], ROOT);
  const tarball = path.join(packed, fs.readdirSync(packed)[0]);
  provide("tarball", tarball);

  provide(
    "tools",
    installed(
      tarball,
      ...["eslint", "typescript", "typescript-eslint", "vitest", "@types/node"].map(locked),
      "@babel/core@7",
      "@babel/preset-typescript@7",
      "@biomejs/biome@2.6.11",
      "jest@30",
      "rollup@4",
      "ts-jest@29",
      "vue@3",
    ),
  );

  const managers = path.join(
    installed(`${NODE}@24`, "npm11@npm:npm@11", "npm12@npm:npm@12", "pnpm@12"),
    "node_modules",
  );
  provide("node24", path.join(managers, NODE, "bin/node"));
  provide("managers", {
    "npm 11": path.join(managers, "npm11/bin/npm-cli.js"),
    "npm 12": path.join(managers, "npm12/bin/npm-cli.js"),
    pnpm: path.join(managers, "pnpm/bin/pnpm.mjs"),
  });
}
