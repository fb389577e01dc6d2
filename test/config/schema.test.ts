import { expect, test } from "vitest";
import { jsonSchema } from "../../generator/config/schema.js";

test("config.schema.json is current (npm run schema rewrites it)", async () => {
  await expect(`${JSON.stringify(jsonSchema(), null, 2)}\n`).toMatchFileSnapshot(
    "../../config.schema.json",
  );
});

test("every key has a description for editors", () => {
  const keys = [];
  JSON.stringify(jsonSchema(), (name, value) => {
    if (name === "properties") keys.push(...Object.entries(value));
    return value;
  });
  expect(keys.map(([name]) => name)).toEqual(expect.arrayContaining(["outDir", "kind", "from"]));
  expect(keys.filter(([, key]) => !key.description)).toEqual([]);
});
