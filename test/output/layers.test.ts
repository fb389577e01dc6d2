import fs from "node:fs";
import path from "node:path";
import { expect, test } from "vitest";
import { ROOT } from "../helpers/project.js";

/** The other folders of the generator that each of its steps may import. */
const BELOW = {
  model: [],
  draft: ["model"],
  config: ["model", "draft"],
  render: ["model", "draft"],
  disk: ["render"],
  differential: [],
};

test.each(Object.entries(BELOW))("generator/%s imports only %j", (folder, allowed) => {
  const root = path.join(ROOT, "generator");
  const files = fs.readdirSync(path.join(root, folder), { recursive: true });
  const imported = files
    .filter((name) => name.endsWith(".ts"))
    .flatMap((name) => {
      const file = path.join(root, folder, name);
      return Array.from(
        fs.readFileSync(file, "utf8").matchAll(/from "(\.[^"]+)"/g),
        ([, specifier]) => path.relative(root, path.resolve(file, "..", specifier)).split(path.sep),
      );
    });
  const folders = new Set(imported.filter((parts) => parts.length > 1).map(([first]) => first));
  folders.delete(folder);
  expect([...folders].sort()).toEqual(allowed.toSorted());
});
