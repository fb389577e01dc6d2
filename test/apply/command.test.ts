import fs from "node:fs";
import path from "node:path";
import { expect, test } from "vitest";
import { applyFindings } from "../../generator/tune/apply/index.js";
import { MAX_REPORT_BYTES, readReport } from "../../generator/tune/apply/report-file.js";
import { smallgen } from "../helpers/command.js";
import { readTree, scratch } from "../helpers/project.js";
import { APP, applied, ESM, read, site } from "./projects.js";

test("a report of release 9132e77, with a site for each subclass, is applied", async () => {
  const { sites } = JSON.parse(read(import.meta.dirname, "report-9132e77.json"));
  const edited = APP.replace("Set()", "«Set→LeanSet1»()").replace("[]", "«[]→leanArray1()»");
  const added = '«→import { leanArray1, LeanSet1 } from "./containers/index.js";\n\n»';
  const { printed } = await applied({ ...ESM, "app.js": added + edited }, sites);
  expect(printed).toContain("2 changes in 1 file should save 4.8 MB");
});

test("names in a report stay text", async () => {
  const names = [
    "__proto__",
    "constructor",
    "../../x",
    '"); evil(); //',
    "\x1b[2J",
    "(",
    "{a, (}",
    "[][][][]",
    "",
  ];
  const sites = names.flatMap((owner) => names.map((field) => ({ ...site("A.a"), owner, field })));
  const files = { ...ESM, "a.js": "export class A { a = []; }" };
  const { cwd, printed } = await applied(files, sites);
  expect(Object.keys(readTree(cwd))).toEqual(["a.js", "package.json"]);
  expect(printed.replaceAll("\n", "")).not.toMatch(/\p{C}/u);
});

const report = (sites) => JSON.stringify({ heapBytes: 1e6, sites });

test.each([
  ["empty", "", /the file is empty/],
  ["cut short", report([site("A.a")]).slice(0, -9), /not valid JSON/],
  ["advise's text", "smallgen advise: apply would save", /not valid JSON/],
  ["a config", '{ "containers": [] }', /this is no report/],
  ["null", "null", /this is no report/],
  ["deep", `${"[".repeat(1e6)}${"]".repeat(1e6)}`, /this is no report/],
  ["damaged", report([site("A.a"), site("A.b", "Set", { 1: -5 })]), /damaged at sites\[1\]\.bytes/],
  ["of an unknown type", report([{ ...site("A.a"), type: "List" }]), /damaged at sites\[0\]\.type/],
  ["too many sites", report(Array(2001).fill({})), /at most 2000 sites/],
  ["too large", " ".repeat(MAX_REPORT_BYTES + 1), /larger than the limit of 8 MiB/],
])("a report that is %s is refused", (_, text, message) => {
  const file = path.join(scratch({ "r.json": text }), "r.json");
  expect(() => readReport(file, "r.json")).toThrow(message);
});

test("a report that PowerShell saved is read", () => {
  const text = report([site("A.a")]);
  const cwd = scratch({ "a.json": text, "b.json": Buffer.from(`\ufeff${text}\r\n`, "utf16le") });
  const [plain, wide] = ["a.json", "b.json"].map((name) => readReport(path.join(cwd, name), "r"));
  expect([wide, wide.targets.length]).toEqual([plain, 1]);
});

test.each([
  [["apply"], /missing required argument/],
  [["apply", "none.json"], /^none.json: cannot read the report: no such file/],
  [["apply", "r.json", "--check"], /takes only --dry-run and --config/],
  [
    ["apply", "r.json", "--config", "package.json"],
    /^package.json:1:1: a config needs "containers"/,
  ],
])("%j exits with 2, and writes nothing", (args, message) => {
  const cwd = scratch({
    "package.json": {},
    "r.json": report([site("Shape.points")]),
    "app.js": APP,
  });
  expect(smallgen(cwd, ...args)).toMatchObject({
    status: 2,
    stderr: expect.stringMatching(message),
  });
  expect(fs.readdirSync(cwd).sort()).toEqual(["app.js", "package.json", "r.json"]);
});

test("finding nothing in an incomplete census is no verdict", async () => {
  const report = { heapBytes: 1e6, sites: [], incomplete: true };
  const cwd = scratch({ ...ESM, "app.js": APP, "report.json": report });
  const findings = readReport(path.join(cwd, "report.json"), "report.json");
  expect(await applyFindings(findings, { cwd })).toMatch(/^Warning: the census was incomplete/);
});
