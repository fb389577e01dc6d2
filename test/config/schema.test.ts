import Ajv from "ajv";
import { expect, test } from "vitest";
import { loadConfig } from "../../generator/config/load.js";
import { jsonSchema } from "../../generator/config/schema.js";
import { KIND_NAMES } from "../../generator/model/kinds.js";

test("config.schema.json is current (npm run schema rewrites it)", async () => {
  await expect(`${JSON.stringify(jsonSchema(), null, 2)}\n`).toMatchFileSnapshot(
    "../../config.schema.json",
  );
});

test("every key has a description for editors", () => {
  const keys = [];
  JSON.stringify(jsonSchema(), (name, value) => {
    if (name === "properties") keys.push(...Object.entries(value));
    // These only add rules to keys that are described elsewhere.
    return name === "if" || name === "then" ? undefined : value;
  });
  expect(keys.map(([name]) => name)).toEqual(expect.arrayContaining(["outDir", "kind", "from"]));
  expect(keys.filter(([, key]) => !key.description)).toEqual([]);
});

const schemaAccepts = new Ajv().compile(jsonSchema());

function generatorAccepts(config) {
  try {
    return Boolean(loadConfig(JSON.stringify(config), "/project", "config"));
  } catch {
    return false;
  }
}

test.each(KIND_NAMES)("the schema and the generator require the same keys of %s", (kind) => {
  const keys = {
    element: kind === "LeanArray" ? "f64" : "u8",
    key: "u8",
    value: "u8",
    capacity: 2,
    name: "Mine",
  };
  const optional = kind === "Embedded" ? { ...keys, members: { items: "SmallVec2" } } : keys;
  const entries = Object.entries(optional).reduce(
    (all, [key, value]) => all.flatMap((entry) => [entry, { ...entry, [key]: value }]),
    [{ kind }, {}],
  );
  const configs = entries.map((entry) => ({ containers: [entry] }));
  const accepted = configs.filter(generatorAccepts);
  expect(accepted).not.toEqual([]);
  expect(configs.filter((config) => schemaAccepts(config))).toEqual(accepted);
});

test.each([
  [{}, false],
  [{ containers: [], module: "commonjs" }, false],
  [{ containers: [], module: "commonjs", language: "js" }, true],
  [{ containers: [], module: "esm" }, true],
  [{ containers: [{ kind: "LeanArray", element: "u8", capacity: 2 }] }, false],
  [{ containers: [{ kind: "RangeSet", element: ["u8", "f64"], capacity: 2 }] }, false],
])("both judge %j alike", (config, valid) => {
  expect([schemaAccepts(config), generatorAccepts(config)]).toEqual([valid, valid]);
});
