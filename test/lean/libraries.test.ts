import { PassThrough } from "node:stream";
import * as toolkit from "es-toolkit";
import { enableMapSet, freeze, produce } from "immer";
import _ from "lodash";
import pino from "pino";
import { Children, createElement, useState } from "react";
import { renderToString } from "react-dom/server";
import superjson from "superjson";
import { describe, expect, test } from "vitest";
import { isReactive, reactive, readonly, watch, watchSyncEffect } from "vue";
import winston from "winston";
import { classesOf } from "../helpers/project.js";

const made = await classesOf("LeanSet0", "LeanSet2", "LeanMap0", "LeanMap2");
enableMapSet();

const cases = Object.keys(made).flatMap((name) => [0, 1, 2, 3].map((size) => [name, size]));

describe.each(cases)("%s holding %i", (name, size) => {
  const Native = name.includes("Set") ? Set : Map;
  const add = (one, key) => (Native === Set ? one.add(key) : one.set(key, { key }));
  const keys = [..."abc"].slice(0, size);
  const lean = (order = keys) => order.reduce(add, new made[name]());
  const native = (order = keys) => order.reduce(add, new Native());

  test.each([
    ["lodash's clone", _.clone],
    ["lodash's cloneDeep", _.cloneDeep],
    ["es-toolkit's clone", toolkit.clone],
    ["es-toolkit's cloneDeep", toolkit.cloneDeep],
    ["superjson", (one) => superjson.parse(superjson.stringify({ one })).one],
  ])("%s gives a copy that is its own", (_name, copyOf) => {
    const original = lean();
    // An open iterator leaves more in the fields than the entries.
    original.keys().next();
    const copy = add(copyOf(original), "z");
    copy.delete("a");
    expect(copy).toBeInstanceOf(Native);
    expect([...copy]).toEqual([...native([...keys.slice(1), "z"])]);
    expect([...original]).toEqual([...native()]);
  });

  test.each([
    ["lodash", _.isEqual],
    ["es-toolkit", toolkit.isEqual],
  ])("%s compares its contents", (_name, isEqual) => {
    const others = [lean(keys.toReversed()), native(), lean([...keys, "z"]), lean(["z"])];
    expect(others.map((other) => isEqual(lean(), other))).toEqual([true, true, false, false]);
    expect(isEqual(Object.freeze(lean()), lean())).toBe(true);
  });

  test("pino and winston log it as they do the built-in", () => {
    function logged(one) {
      const stream = new PassThrough();
      const logger = pino({ base: null, timestamp: false }, stream);
      logger.info(one);
      logger.info({ one }, "%o %s", one, one);
      const { format } = winston;
      for (const form of [format.json(), format.prettyPrint(), format.simple()]) {
        const transports = new winston.transports.Stream({ stream });
        winston
          .createLogger({ format: format.combine(format.splat(), form), transports })
          .info("%O", one, { one });
      }
      return String(stream.read());
    }
    expect(logged(native()).match(/info|"level":30/g)).toHaveLength(5);
    expect(logged(lean())).toBe(logged(native()));
  });

  test("lodash knows its size", () => {
    expect([_.size(lean()), _.isEmpty(lean())]).toEqual([size, size === 0]);
  });

  test.each([false, true])("immer sees a change, and no other (frozen: %s)", (isFrozen) => {
    const base = isFrozen ? freeze({ one: lean() }, true) : { one: lean() };
    const read = produce(base, ({ one }) => {
      one.forEach(() => [...one, ...base.one]);
    });
    expect(read).toBe(base);
    const changed = produce(base, ({ one }) => void add(one, "z"));
    expect([[...base.one], [...changed.one]]).toEqual([[...native()], [...native([...keys, "z"])]]);
  });

  test("React takes it as a prop, as state and as children, and leaves it unfrozen", () => {
    function List({ items }) {
      const [held] = useState(items);
      return createElement(
        "p",
        { title: held.size },
        Native === Set ? held : Children.toArray(held.keys()),
      );
    }
    const [ours, theirs] = [lean(), native()].map((items) => [
      renderToString(createElement(List, { items })),
      add(items, "z").size,
    ]);
    expect(ours).toEqual(theirs);
  });

  test("Vue follows each change, and reading is none", () => {
    const state = reactive({ one: lean() });
    const runs = [[], []];
    for (const seen of runs) watchSyncEffect(() => seen.push([...state.one.keys()].join("")));
    let deepChanges = 0;
    watch(state, () => deepChanges++, { flush: "sync" });

    state.one.forEach(() => [...readonly(state).one]);
    state.one.values().next();
    add(state.one, "y");
    state.one.delete("y");
    state.one.clear();

    const start = keys.join("");
    const expected = [start, `${start}y`, start, ...(size > 0 ? [""] : [])];
    expect([isReactive(state.one), deepChanges]).toEqual([true, expected.length - 1]);
    expect(runs).toEqual([expected, expected]);
  });
});
