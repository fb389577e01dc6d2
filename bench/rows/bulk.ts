import { COUNT, randomBetween, randomWords } from "../data.js";
import { fresh, type Pass, race } from "../measure.js";
import type { Row, Vec, VecClass } from "../row.js";
import { creator, pool, visiting } from "./vector-work.js";

/** A bulk method on a full vector, and the same on an array. Each result is kept for a while. */
function bulk(
  name: string,
  ours: (vec: Vec, twin: Vec, Class: VecClass, items: number[]) => { length: number } | boolean,
  array: (array: number[], twin: number[]) => { length: number } | boolean,
): Row {
  return {
    name,
    unit: "ns",
    measure({ classes }) {
      const Class = classes.SmallVecU32x4 as VecClass;
      const arrays = pool((): number[] => [], randomBetween(4, 4), randomWords()).map((items) =>
        items.slice(),
      );
      const side = <T>(
        lists: T[],
        twins: T[],
        call: (list: T, twin: T, Class: VecClass, items: number[]) => { length: number } | boolean,
      ): Pass => {
        const visit =
          (
            all: T[],
            others: T[],
            run: typeof call,
            Bound: VecClass,
            items: number[][],
            kept: unknown[],
          ) =>
          (index: number): number => {
            const result = (kept[index] = run(
              all[index]!,
              others[index & ~1]!,
              Bound,
              items[index]!,
            ));
            return typeof result === "boolean" ? +result : result.length;
          };
        return visiting(
          [...lists.keys()],
          fresh(visit)(lists, twins, call, Class, arrays, [...lists]),
        );
      };
      const vectors = (): Vec[] => pool(creator(Class), randomBetween(4, 4), randomWords());
      return race(COUNT, side(vectors(), vectors(), ours), {
        Array: side(
          arrays,
          arrays.map((items) => items.slice()),
          array,
        ),
      });
    },
  };
}

export const bulkRows: Row[] = [
  bulk(
    "`of`",
    (_, __, Class, a) => Class.of(a[0]!, a[1]!, a[2]!, a[3]!),
    (a) => [a[0], a[1], a[2], a[3]],
  ),
  bulk(
    "`from` an array",
    (_, __, Class, items) => Class.from(items),
    (array) => array.slice(),
  ),
  bulk(
    "`clone`",
    (vec) => vec.clone(),
    (array) => array.slice(),
  ),
  bulk(
    "`toArray`",
    (vec) => vec.toArray(),
    (array) => array.slice(),
  ),
  bulk(
    "`equals`",
    (vec, twin) => vec.equals(twin),
    (array, twin) => array.length === twin.length && array.every((item, i) => item === twin[i]),
  ),
  bulk(
    "`filter`",
    (vec) => vec.filter((item) => item & 1),
    (array) => array.filter((item) => item & 1),
  ),
];
