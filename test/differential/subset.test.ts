import { describe, expect, test } from "vitest";
import { checkContainer } from "../../generator/differential/index.js";
import { classesOf } from "../helpers/project.js";

describe("checkContainer on a class with few members", async () => {
  const shape = { kind: "SmallVec", element: "u32", capacity: 2, methods: ["reverse", "at"] };
  const { Few } = await classesOf({ ...shape, name: "Few" });

  test.each(["pop", "from", "length", "iterator", "inspect", "toString", "noSuchThing"])(
    "fails if %s is listed and missing",
    (member) => {
      const methods = [...shape.methods, member];
      expect(() => checkContainer(Few, { ...shape, methods })).toThrow(`lacks ${member}`);
    },
  );

  test("sees a wrong edit through the one member that reads", () => {
    class Idle extends Few {
      reverse() {
        return this;
      }
    }
    checkContainer(Few, shape);
    expect(() => checkContainer(Idle, shape)).toThrow(/it\.reverse\(\)\nstate:/);
  });
});
