import { inspect } from "node:util";
import vm from "node:vm";
import fc from "fast-check";
import _ from "lodash";
import { describe, expect, test, vi } from "vitest";
import { classesOf } from "../helpers/project.js";

const NAMES = ["ArrayString16", "ArrayString100", "TinyString2", "TinyString100"];
const made = await classesOf(...NAMES);
const elsewhere = await classesOf({ kind: "TinyString", capacity: 8, name: "Few", methods: [] });
const encode = (text) => new TextEncoder().encode(text);

describe.each(NAMES)("%s", (name) => {
  const Text = made[name];
  const makers = (pattern) => Object.getOwnPropertyNames(Text).filter((key) => pattern.test(key));

  test("is constructed from what from takes", () => {
    const sources = ["hé", ["h", "é"], { 0: "hé", length: 1 }, Text.from("hé"), null, undefined];
    expect(sources.map((source) => String(new Text(source))).join()).toBe("hé,hé,hé,hé,,");
    for (const wrong of [0, 5, true, {}, [1]]) expect(() => new Text(wrong)).toThrow(TypeError);
  });

  test("honours a mapper, and is a callback of map itself", () => {
    for (const maker of makers(/^(from|tryFrom|fromTruncating)$/)) {
      expect(String(Text[maker]("a🦀", (char, index) => char + index))).toBe("a0🦀1");
      expect(() => Text[maker]("a", 3)).toThrow(TypeError);
      expect(["a", "b"].map(Text[maker]).join()).toBe("a,b");
    }
  });

  test("takes a byte position in startsWith and endsWith", () => {
    const text = Text.from("héllo.txt");
    expect([text.startsWith("héllo", 7), text.startsWith("txt", 7)]).toEqual([false, true]);
    expect([text.endsWith("txt", 6), text.endsWith("héllo", 6)]).toEqual([false, true]);
    for (const at of [-1, 2, 11, 0.5, null]) {
      expect(() => text.startsWith("", at)).toThrow(RangeError);
      expect(() => text.endsWith("", at)).toThrow(RangeError);
    }
  });

  test("does not end with the code point of a continuation byte", () => {
    expect([..."\x80é¢"].map((char) => Text.from("€🦀").endsWith(char))).not.toContain(true);
  });

  test("reads the memory of any buffer or view in every fromUtf8 variant", () => {
    const { buffer } = encode("....héllo!🦀.....");
    const exact = buffer.slice(4, 16);
    const shared = new Uint8Array(new SharedArrayBuffer(12));
    shared.set(new Uint8Array(exact));
    const sources = [
      ...[exact, shared.buffer, new DataView(buffer, 4, 12), new Int8Array(buffer, 4, 12)],
      ...[new Uint16Array(buffer, 4, 6), new Float32Array(buffer, 4, 3)],
      vm.runInNewContext("Uint8Array.from(shared).buffer", { shared }),
      vm.runInNewContext("Uint8Array.from(shared)", { shared }),
    ];
    for (const maker of makers(/Utf8/)) {
      for (const source of sources) {
        expect([Text[maker](source), Text[maker](source, 1, 3)].join()).toBe("héllo!🦀.,é");
      }
    }
  });

  test("reads a list of byte values as those bytes, whatever its type", () => {
    for (const List of [Array, Uint16Array, Int32Array, Float64Array]) {
      expect(String(Text.fromUtf8(List.from(encode("héllo")), 1, 4))).toBe("él");
    }
  });

  test("is refused by Buffer, and is text to what converts", () => {
    const text = Text.from("hé");
    expect(() => Buffer.from(text)).toThrow(TypeError);
    expect(() => Buffer.concat([text])).toThrow(TypeError);
    expect(encode(text)).toEqual(text.toBytes());
  });

  test("goes on iterating after an early exit and an edit", () => {
    const text = Text.from("aé🦀");
    const chars = text[Symbol.iterator]();
    const [first] = chars;
    text.clear();
    expect([first, ...chars]).toEqual(["a", "é", "🦀"]);
  });

  test("is copied by lodash, and read when frozen", () => {
    const text = Text.from("héllo");
    const copy = _.cloneDeep(text);
    expect(_.isEqual(copy, text)).toBe(true);
    copy.makeAsciiUppercase();
    expect([copy, text].join()).toBe("HéLLO,héllo");
    Object.freeze(text);
    expect([inspect(text), [...text].length, text.indexOf("l")]).toEqual([`${name} 'héllo'`, 5, 3]);
  });

  test("gives a subclass just the text asked for, and calls none of its methods", () => {
    class Path extends Text {
      constructor() {
        super("/root");
      }
    }
    for (const key of Object.getOwnPropertyNames(Text.prototype).filter((key) =>
      /^[a-z]/.test(key),
    )) {
      if (key !== "constructor")
        Object.defineProperty(Path.prototype, key, { get: expect.unreachable });
    }
    const call = (text, method, ...args) => Text.prototype[method].apply(text, args);
    const results = [
      ...makers(/^(try)?from(Utf16\w*|Truncating|JSON)?$/i).map((maker) => Path[maker]("ab")),
      ...makers(/Utf8/).map((maker) => Path[maker](encode("ab"))),
      call(Path.from("ab"), "clone"),
      call(Path.from("xab"), "splitOff", 1),
    ];
    for (const text of results) {
      expect([text instanceof Path, call(text, "toString")]).toEqual([true, "ab"]);
    }
  });

  test("takes a class with no methods, from another folder, as text", () => {
    const [text, few] = [Text.from("un né"), new elsewhere.Few("né")];
    expect([text.indexOf(few), text.endsWith(few), text.compare(few)]).toEqual([3, true, 1]);
    text.pushStr(few);
    expect([text, Text.from(few, _.toUpper)].join()).toBe("un néné,NÉ");
    expect(Text.from(few).equals(few)).toBe(true);
  });
});

test("search agrees with String's on repetitive text", () => {
  const runs = (maxLength) =>
    fc
      .array(fc.constantFrom("a", "aaaaaaa", "ab", "aab", "b"), { maxLength, size: "max" })
      .map((parts) => parts.join(""));
  const property = fc.property(
    runs(40),
    fc.nat(60),
    fc.nat(60),
    runs(1),
    (text, at, size, tail) => {
      const part = text.slice(at, at + size) + tail;
      const ours = made.TinyString2.from(text);
      expect([ours.indexOf(part), ours.indexOf(made.TinyString100.from(part))]).toEqual([
        text.indexOf(part),
        text.indexOf(part),
      ]);
    },
  );
  fc.assert(property, { seed: 1, numRuns: 2000 });
});

/** How many bytes `use` reads from a spilled string. */
function bytesRead(contents, use) {
  const text = made.TinyString2.from(contents);
  let reads = 0;
  text.$heap = new Proxy(text.$heap, { get: (heap, key) => (reads++, heap[key]) });
  use(text);
  return reads;
}

test("search reads each byte a few times at most", () => {
  const search = (text) => expect(text.indexOf(`${"a".repeat(2000)}b`)).toBe(-1);
  expect(bytesRead("a".repeat(4000), search)).toBeLessThan(3 * 4000);
});

test.each([
  ["equals", (text) => text.equals("b".repeat(5000))],
  ["compare", (text) => text.compare("b".repeat(5000))],
  ["startsWith", (text) => text.startsWith("aa")],
  ["endsWith", (text) => text.endsWith("aa")],
  ["trim", (text) => text.trim()],
  ["pop", (text) => text.pop()],
  ["logging", (text) => inspect(text, { maxStringLength: 3 })],
  ["another string's equals", (text) => made.ArrayString16.from("a").equals(text)],
  ["another string's tryPushStr", (text) => new made.ArrayString16().tryPushStr(text)],
  ["fromTruncating", (text) => made.ArrayString16.fromTruncating(text)],
])("%s reads only the bytes that it needs", (_title, use) => {
  expect(bytesRead("a".repeat(5000), use)).toBeLessThan(150);
});

test("an argument that is too long is not encoded, yet must be well-formed", () => {
  const [text, long] = [made.ArrayString16.from("a"), "a".repeat(5000)];
  const methods = ["indexOf", "startsWith", "endsWith", "compare", "tryPushStr"];
  const reads = vi.spyOn(String.prototype, "charCodeAt");
  const answers = methods.map((method) => text[method](long));
  const count = reads.mock.calls.length;
  reads.mockRestore();
  expect(answers).toEqual([-1, false, false, -1, false]);
  expect(count).toBeLessThan(10);
  for (const method of methods) {
    expect(() => text[method](`${long}\ud800`)).toThrow(made.EncodingError);
  }
});

test("long text is logged in brief, and iterated from a copy", () => {
  const text = made.TinyString2.from("é🦀a".repeat(100));
  expect(inspect(text, { maxStringLength: 2 })).toBe("TinyString2 'é🦀'... 694 more bytes");
  const chars = text[Symbol.iterator]();
  const [first] = chars;
  text.clear();
  expect([first, ...chars].join("")).toBe("é🦀a".repeat(100));
});

test("trim removes exactly Unicode White_Space", () => {
  const chars = Array.from({ length: 0x3100 }, (_, code) => String.fromCharCode(code));
  const isTrimmed = (char) => {
    const text = made.ArrayString16.from(`${char}x${char}`);
    text.trim();
    return text.equals("x");
  };
  expect(chars.filter(isTrimmed)).toEqual(chars.filter((char) => /\p{White_Space}/u.test(char)));
});
