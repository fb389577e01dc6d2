import { expect, test } from "vitest";
import { renderMatrix } from "../differential/matrix.js";
import { errorsIn, STRICTEST } from "../helpers/compiler.js";

test("the whole matrix compiles with the strictest flags, and with none", () => {
  const { root } = renderMatrix();
  expect(errorsIn(root, STRICTEST)).toBe("");
  expect(errorsIn(root, { strict: false })).toBe("");
});
