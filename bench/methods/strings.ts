// The table is copied with `fresh`, so it may use nothing outside itself.
import type { ArrayString16 } from "../../generated/index.js";
import type { Family, Operations } from "./family.js";

// The items are ASCII letters, so that a position in bytes is one in code units too.
// prettier-ignore
const operations = (): Operations<ArrayString16, string, string> => {
  const encoder = new TextEncoder();
  const target = new Uint8Array(64);
  return {
    "byteLength": { ours: (s) => s.byteLength, plain: (s) => s.length },
    "byteAt": { ours: (s, _, i) => s.byteAt(i), plain: (s, _, i) => s.charCodeAt(i) },
    "for...of": (s) => { let sum = 0; for (const char of s) sum += char.charCodeAt(0); return sum; },
    "includes": (s, x) => s.includes(x),
    "indexOf": (s, x) => s.indexOf(x),
    "startsWith": (s, x) => s.startsWith(x),
    "startsWith at a position": (s, x, i) => s.startsWith(x, i),
    "endsWith": (s, x) => s.endsWith(x),
    "endsWith at a position": (s, x, i) => s.endsWith(x, i + 1),
    "slice": (s, _, i) => s.slice(i),
    "toString": (s: ArrayString16) => s.toString(),
    "equals": { ours: (s, _, _i, _chars, twin) => s.equals(twin), plain: (s, _, _i, _chars, twin) => s === twin },
    "compare": { ours: (s, _, _i, _chars, twin) => s.compare(twin) < 0, plain: (s, _, _i, _chars, twin) => s < twin },
    "equals a plain string": { ours: (s, x) => s.equals(x), plain: (s, x) => s === x },
    "isCharBoundary": { ours: (s, _, i) => s.isCharBoundary(i), plain: (s, _, i) => i <= s.length && (s.charCodeAt(i) & 0xfc00) !== 0xdc00 },
    "hashCode": {
      // The two hashes differ, so only whether they tell twins apart is compared.
      ours: (s, _, _i, _chars, twin) => s.hashCode() === twin.hashCode(),
      plain: (s, _, _i, _chars, twin) => {
        const hash = (text: string): number => { let sum = 1; for (let i = 0; i < text.length; i++) sum = Math.imul(sum ^ text.charCodeAt(i), 0x01000193); return sum; };
        return hash(s) === hash(twin);
      },
    },
    "toBytes": { ours: (s) => s.toBytes(), plain: (s) => encoder.encode(s), slow: true },
    "writeTo": { ours: (s) => s.writeTo(target), plain: (s) => encoder.encodeInto(s, target).written },
    "remove and insert": { ours: (s, _, i) => (s.insert(i, s.remove(i)), s), plain: (s, _, i) => { const left = s.slice(0, i) + s.slice(i + 1); return left.slice(0, i) + s[i]! + left.slice(i); } },
    "drain and pushStr": { ours: (s, _, i) => (s.pushStr(s.drain(i)), s), plain: (s, _, i) => s.slice(0, i) + s.slice(i) },
    "replaceRange": { ours: (s, _, i, chars) => (s.replaceRange(i, i + 1, chars[i]!), s), plain: (s, _, i, chars) => s.slice(0, i) + chars[i]! + s.slice(i + 1) },
    "splitOff and extend": { ours: (s, _, i) => (s.extend(s.splitOff(i)), s), plain: (s, _, i) => s.slice(0, i) + s.slice(i) },
    "retain": { ours: (s) => (s.retain((char) => char !== " "), s), plain: (s) => { let kept = ""; for (const char of s) if (char !== " ") kept += char; return kept; } },
    "trim": { ours: (s) => (s.trim(), s.byteLength), plain: (s) => s.trim().length },
    "upper case and back": {
      ours: (s) => (s.makeAsciiUppercase(), s.makeAsciiLowercase(), s),
      plain: (s) => s.toUpperCase().toLowerCase(),
    },
    "pop and push": { ours: (s) => (s.push(s.pop()!), s), plain: (s) => s.slice(0, -1) + s.at(-1) },
  };
};

export const stringMethods: Family = {
  title: "strings",
  rival: "string",
  Native: String,
  tables: [operations],
  make: (Class: typeof ArrayString16, letters) => Class.from(letters.join("")),
  makePlain: (letters) => letters.join(""),
  cases: [
    { className: "ArrayString16", kind: "letter", name: "holding 1 to 16", sizes: [1, 16] },
    { className: "TinyString16", kind: "letter", name: "holding 17 to 64", sizes: [17, 64] },
  ],
  others: { ArrayString32: "letter", TinyString8: "letter", TinyString16: "letter" },
};
