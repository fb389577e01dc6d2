import fc from "fast-check";
import { type Arguments, type Meddling, mishap, mostly } from "../arguments.js";
import { describe, labelled } from "../describe.js";
import type { Side } from "../model.js";

const SIZES = [0, 1.5, -0.5, -1, Infinity, NaN, undefined, null, "2", 2n];
const DEFECTS = ["has", "keys", "iterator", "next", "result"];

/**
 * An operand for set algebra that logs every step taken on it, and may throw or meddle at one.
 * Its `size` may be untrue, and one of its parts may be a number.
 */
export function setLike(lists: fc.Arbitrary<unknown[]>, meddlings: Meddling[]): Arguments {
  const sizes = mostly<unknown[]>(fc.constant([]), fc.tuple(fc.constantFrom(...SIZES)));
  const defects = mostly(fc.constant(""), fc.constantFrom("", ...DEFECTS));
  return fc
    .tuple(lists, sizes, defects, mishap(meddlings), fc.nat(4))
    .map(([values, claimed, defect, trouble, delay]) => (side: Side) => {
      const size = claimed.length > 0 ? claimed[0] : values.length;
      let steps = 0;
      function step<T>(event: unknown, result: T): T {
        side.log.push(event);
        trouble.at(steps++ - delay, side);
        return result;
      }
      const part = (name: string, sound: unknown): unknown => (defect === name ? 3 : sound);

      function has(this: unknown, value: unknown): unknown {
        return step(["has", this === operand, value], values.includes(value) ? "yes" : 0);
      }
      function keys(this: unknown): unknown {
        const rest = values.values();
        const next = (): unknown => step("next", part("result", rest.next()));
        const iterator = {
          get next() {
            return step("get next", part("next", next));
          },
          return: () => step("return", {}),
        };
        return step(["keys", this === operand], part("iterator", iterator));
      }
      const operand = {
        get size() {
          return step("get size", size);
        },
        get has() {
          return step("get has", part("has", has));
        },
        get keys() {
          return step("get keys", part("keys", keys));
        },
      };
      const flaws = `${defect && `; ${defect} is 3`}${trouble.text && `${trouble.text} (from step ${delay})`}`;
      return labelled(operand, `<set-like of ${describe(values)}, size ${describe(size)}${flaws}>`);
    });
}
