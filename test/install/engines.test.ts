// The lean kinds, profile and advise on Node 24, whose Set has more methods and whose compiler has one more tier.
import path from "node:path";
import { inject, test } from "vitest";
import { succeed } from "../helpers/command.js";
import { ROOT } from "../helpers/project.js";
import { expectBytes, TIERS } from "../lean/bytes.js";

const node24 = inject("node24");

test.each([...TIERS, ["in Maglev", ["--no-turbofan"]]])("the bytes hold %s", (_, flags) => {
  expectBytes(node24, flags);
});

test("the tests that depend on the engine pass", () => {
  const files = [
    "test/lean/built-ins.test.ts",
    "test/lean/libraries.test.ts",
    "test/generated",
    "test/containers/reactive",
    "test/containers/owner-bases",
    "test/containers/engine",
    "test/advise",
  ];
  const vitest = [path.join(ROOT, "node_modules/vitest/vitest.mjs"), "run"];
  succeed(node24, [...vitest, ...files], ROOT);
  succeed(
    node24,
    [...vitest, "--mode", "slow", "test/advise/server", "test/advise/as-alone", "test/profile"],
    ROOT,
  );
});
