// The lean kinds on Node 24, whose Set has more methods and whose compiler has one more tier.
import path from "node:path";
import { inject, test } from "vitest";
import { succeed } from "../helpers/command.js";
import { ROOT } from "../helpers/project.js";
import { expectBytes, TIERS } from "../lean/bytes.js";

const node24 = inject("node24");

test.each([...TIERS, ["in Maglev", ["--no-turbofan"]]])("the bytes hold %s", (_, flags) => {
  expectBytes(node24, flags);
});

test("they behave as its built-ins do", () => {
  const files = [
    "test/lean/built-ins.test.ts",
    "test/lean/libraries.test.ts",
    "test/generated",
    "test/containers/reactive",
  ];
  succeed(node24, [path.join(ROOT, "node_modules/vitest/vitest.mjs"), "run", ...files], ROOT);
});
