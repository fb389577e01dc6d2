import path from "node:path";
import { expect, test } from "vitest";
import { load, ROOT } from "../helpers/project.js";

const made = await load(path.join(ROOT, "generated/index.ts"));
const classes = Object.entries(made).filter(
  ([name]) => /^[A-Z]/.test(name) && !/Error$|^Lean/.test(name),
);

test.each(classes)(
  "%s stands on one base, which has no fields and no container method",
  (name, Class) => {
    const Base = Object.getPrototypeOf(Class);
    expect(Object.getPrototypeOf(Base.prototype)).toBe(Object.prototype);
    expect(Reflect.ownKeys(new Base())).toEqual([]);
    const named = Object.getOwnPropertyNames(Base.prototype).filter(
      (key) => !/^(\d+|constructor)$/.test(key),
    );
    expect(named).toEqual(name === "NodeSlots" ? ["toJSON"] : []);
  },
);
