import fs from "node:fs";
import path from "node:path";
import { expect, test } from "vitest";
import { loadConfig } from "../../generator/config/load.js";
import { parseClassName } from "../../generator/model/class-name.js";
import { succeed } from "../helpers/command.js";
import { renderInto, ROOT, scratch, writeFiles } from "../helpers/project.js";
import { tsc } from "../helpers/tsc.js";

const pages = [
  "README.md",
  ...fs
    .readdirSync(path.join(ROOT, "docs"))
    .filter((name) => name.endsWith(".md"))
    .map((name) => `docs/${name}`),
];
const read = (page) => fs.readFileSync(path.join(ROOT, page), "utf8");
const blocks = (language) =>
  pages.flatMap((page) =>
    Array.from(
      read(page).matchAll(new RegExp(`^\`\`\`${language}\\n([^]*?)^\`\`\``, "gm")),
      (found) => ({ page, code: found[1] }),
    ),
  );

/** Turns each `expression; // => text` into a check that the value logs as that text. */
function withChecks(code) {
  const checks = code.replace(
    /^(\s*)(.+); \/\/ => (.+)$/gm,
    (_, indent, value, shown) => `${indent}equal(inspect(${value}), ${JSON.stringify(shown)});`,
  );
  return `import { equal } from "node:assert";\nimport { inspect } from "node:util";\n${checks}`;
}

test("every example compiles, runs, and gives what it says", () => {
  const examples = blocks("ts");
  const names = examples
    .flatMap(({ code }) => code.match(/\w+/g))
    .filter((word) => /^[A-Z]|^lean/.test(word) && parseClassName(word));
  const compilerOptions = {
    strict: true,
    skipLibCheck: true,
    module: "nodenext",
    target: "es2022",
    types: ["node"],
    typeRoots: [path.join(ROOT, "node_modules/@types")],
  };
  const root = scratch({
    "package.json": { type: "module" },
    "tsconfig.json": { compilerOptions },
  });
  // A class that no name spells comes from a config on the example's own page.
  const entries = blocks("json")
    .filter(({ page }) => examples.some((example) => example.page === page) && page !== "README.md")
    .flatMap(({ code }) =>
      JSON.parse(code).containers.filter((entry) => typeof entry === "object"),
    );
  renderInto(root, { outDir: "containers", containers: [...new Set(names), ...entries] });
  const files = examples.map(({ page, code }, index) => {
    expect(code, `an example in ${page} shows no result`).toContain("// => ");
    writeFiles(root, { [`${path.parse(page).name}-${index}.ts`]: withChecks(code) });
    return `import "./${path.parse(page).name}-${index}.js";`;
  });
  writeFiles(root, { "all.ts": `${files.join("\n")}\nconsole.log("ran");` });
  expect(examples.length).toBeGreaterThan(8);
  expect(tsc(root)).toBe("");
  expect(succeed(process.execPath, ["all.js"], root)).toBe("ran\n");
});

test.each(blocks("json"))("a config in $page is valid", ({ page, code }) => {
  const root = scratch({ "src/events.ts": "export type Listener = () => void;" });
  expect(loadConfig(code, root, page).classes.length).toBeGreaterThan(0);
});

test.each(pages)("the links in %s lead somewhere", (page) => {
  const broken = Array.from(read(page).matchAll(/\]\(([^):]+)\)/g), (found) => found[1]).filter(
    (link) => {
      const [file, anchor] = link.split("#");
      const target = file ? path.join(path.dirname(page), file) : page;
      if (!fs.existsSync(path.join(ROOT, target))) return true;
      const anchors = () =>
        read(target)
          .match(/^#+ .*/gm)
          .map((heading) =>
            heading
              .replace(/^#+ |[^\w -]/g, "")
              .replaceAll(" ", "-")
              .toLowerCase(),
          );
      return anchor !== undefined && !anchors().includes(anchor);
    },
  );
  expect(broken).toEqual([]);
});
