#!/usr/bin/env node
// Plain JavaScript, so that the command is there to explain itself when the build is not.
import console from "node:console";
import { existsSync } from "node:fs";
import process from "node:process";
import { URL } from "node:url";

const main = new URL("dist/cli/main.js", import.meta.url);

if (existsSync(main)) {
  await import(main.href);
} else {
  console.error(
    'smallgen: this copy was installed without its build, as happens when scripts are turned off. In a clone of smallgen, run "npm ci", "npm run build" and "npm pack", then install that tarball.',
  );
  process.exitCode = 1;
}
