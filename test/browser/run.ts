// Runs the differential matrix in Chromium, whose small integers have 31 bits and not Node's 32.
import path from "node:path";
import { launchChromium } from "../../bench/chromium.js";
import { testShape } from "../../generator/render/test-shape.js";
import { renderMatrix, runsFor } from "../differential/matrix.js";
import { bundle, removeScratch, ROOT, writeFiles } from "../helpers/project.js";

const { outDir, classes } = renderMatrix();
writeFiles(outDir, {
  "entry.ts": `
    import { checkContainer } from ${JSON.stringify(path.join(ROOT, "generator/differential/index.ts"))};
    import * as classes from "./index.ts";
    globalThis.check = (name, shape, options) => checkContainer(classes[name], shape, options);`,
});

const browser = await launchChromium();
let failed = 0;
try {
  const page = await browser.newPage();
  // Strict, as modules are: otherwise a callback's missing `this` becomes the window.
  const options = { format: "iife", banner: { js: '"use strict";' } };
  await page.addScriptTag({ path: bundle(path.join(outDir, "entry.ts"), options) });
  for (const [seed, spec] of classes.entries()) {
    const args = [spec.name, testShape(spec), { seed, runs: runsFor(spec) }];
    await page.evaluate(`check(...${JSON.stringify(args)})`).catch((error) => {
      failed++;
      console.error(`${spec.name}: ${error.message}`);
    });
  }
} finally {
  await browser.close();
  removeScratch();
}
console.log(`chromium: ${classes.length - failed} passed, ${failed} failed`);
process.exitCode = failed > 0 ? 1 : 0;
