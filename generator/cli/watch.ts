import { type ChildProcess, fork } from "node:child_process";
import path from "node:path";
import { setTimeout } from "node:timers/promises";
import { DEFAULT_CONFIG, findConfig } from "../config/read.js";
import { type Inputs, stampOf } from "./inputs.js";

const POLL_MS = 150;

/** Each run gets a process of its own, since Node never reads a module twice. */
function startRunner(): ChildProcess {
  const script = new URL(`watched-run${path.extname(import.meta.url)}`, import.meta.url);
  return fork(script, { stdio: ["ignore", "inherit", "inherit", "ipc"] });
}

/** What the run read, or nothing if its process died, as a Prettier plugin can make it. */
function runIn(runner: ChildProcess, config: string | undefined): Promise<Inputs | undefined> {
  return new Promise((resolve) => {
    runner.once("message", (inputs) => resolve(inputs as Inputs));
    runner.once("close", () => resolve(undefined));
    runner.send({ config }, (error) => error && resolve(undefined));
  });
}

/** Polling follows paths, not inodes, so it survives saves by renaming, links and new folders. */
async function nextChange(inputs: Inputs): Promise<void> {
  const stamps = Object.entries(inputs);
  for (let spent = 0; ;) {
    // However many files there are, looking takes a twentieth of the time at most.
    await setTimeout(Math.max(POLL_MS, 20 * spent));
    const start = performance.now();
    if (stamps.some(([file, stamp]) => stampOf(file) !== stamp)) return;
    spent = performance.now() - start;
  }
}

/** Generates now and after each change to a file that the last run read, until it is stopped. */
export async function watch(config: string | undefined): Promise<never> {
  let runner = startRunner();
  for (let known: string[] = []; ;) {
    const file = config ?? findConfig(".") ?? DEFAULT_CONFIG;
    const before = Object.fromEntries([file, ...known].map((one) => [one, stampOf(one)]));
    const inputs = await runIn(runner, config);
    if (!inputs) console.error("smallgen: the run ended early.");
    known = inputs ? Object.keys(inputs) : known;
    // The next one loads the compiler while nothing else happens.
    runner = startRunner();
    console.log(`Watching ${file} and the files that it depends on.`);
    await nextChange(inputs ?? before);
  }
}
