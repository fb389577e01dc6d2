import { expect, test } from "vitest";
import { reportFrom } from "../../generator/tune/advise/command/conclude.js";
import { formatReport } from "../../generator/tune/advise/report/text.js";
import { scratch } from "../helpers/project.js";

function counted(heapBytes) {
  const census = { heapBytes, objectBytes: 0, sites: [], minor: [], ownerless: [] };
  return { census, peakBytes: heapBytes };
}

/** The report for processes 1, 2 and so on, each with its lines of findings. */
function reportFor(logs, code = 0) {
  const text = (lines) => lines.map((line) => `\n${line.cut ?? JSON.stringify(line)}`).join("");
  const files = logs.map((lines, index) => [`${index + 1}.log`, text(lines)]);
  return reportFrom(scratch(Object.fromEntries(files)), { pid: 1, code, signal: null });
}

const ENDED = { ended: true };

test.each([
  ["a probe that lost touch", [[counted(9e6)]], "did not see the program end"],
  ["a peak between censuses", [[counted(9e6), { peakBytes: 20e6 }, ENDED]], "went on to 20.0 MB"],
  ["several processes", [[counted(5e6), ENDED], [counted(9e6)]], "ran 2 processes"],
])("%s gives no verdict", (_, logs, note) => {
  const report = reportFor(logs);
  expect(report).toMatchObject({ heapBytes: 9e6, notes: [expect.stringContaining(note)] });
  expect(formatReport(report)).toMatch(/^smallgen advise: no verdict/);
  expect(formatReport(report)).not.toContain("worth generating");
});

test("a line that a signal cut short leaves the census before it", () => {
  const report = reportFor([[counted(9e6), { cut: '{"census":{"heapBy' }]], null);
  expect(report).toMatchObject({ heapBytes: 9e6, notes: [] });
});

test("a snapshot that cannot be read costs only the weights", () => {
  const snapshot = { file: `${scratch({ empty: "" })}/empty`, groups: [] };
  const { notes } = reportFor([[counted(9e6), { snapshot }, ENDED]]);
  expect(notes).toEqual(["A heap snapshot was skipped: the snapshot has no nodes."]);
});

test("with no census, the probe's own reason is given", () => {
  expect(() => reportFor([[{ failure: "no room" }, ENDED]])).toThrow("no room");
});
