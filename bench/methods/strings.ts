// The table is copied with `fresh`, so it may use nothing outside itself.
import type { ArrayString16 } from "../../generated/index.js";
import type { Family, Operations } from "./family.js";

// The items are ASCII letters, so that a position in bytes is one in code units too.
// prettier-ignore
const operations = (): Operations<ArrayString16, string, string> => ({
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
  "trim": { ours: (s) => (s.trim(), s.byteLength), plain: (s) => s.trim().length },
  "upper case and back": {
    ours: (s) => (s.makeAsciiUppercase(), s.makeAsciiLowercase(), s),
    plain: (s) => s.toUpperCase().toLowerCase(),
  },
  "pop and push": { ours: (s) => (s.push(s.pop()!), s), plain: (s) => s.slice(0, -1) + s.at(-1) },
});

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
