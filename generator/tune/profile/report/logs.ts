// Reads what the probe logged.
import fs from "node:fs";
import path from "node:path";
import type { Census, Growth, Line, Missed, Module, Place, Progress } from "../probe/log.js";

/** A census, and what was logged between it and the next. */
export interface Stage {
  census: Census;
  grown: Growth[];
  progress?: Progress;
}

/** What one process or worker logged. Its first stage is its start. */
export interface Thread {
  stages: Stage[];
  /** By the site's id. */
  places: Map<number, { module: Module; place: Place }>;
  missed: Missed[];
  failure?: string;
}

function* linesOf(file: string): Generator<Line> {
  const bytes = fs.readFileSync(file);
  for (let start = 0, end; start < bytes.length; start = end + 1) {
    end = bytes.indexOf("\n", start);
    if (end < 0) end = bytes.length;
    try {
      yield JSON.parse(bytes.toString("utf8", start, end));
    } catch {
      // A signal or a full disk can cut a line short.
    }
  }
}

function readThread(file: string): Thread {
  const thread: Thread = { stages: [], places: new Map(), missed: [] };
  for (const line of linesOf(file)) {
    const stage = thread.stages.at(-1);
    if ("module" in line) {
      const { module } = line;
      module.places.forEach((place, at) => thread.places.set(module.first + at, { module, place }));
    } else if ("census" in line) thread.stages.push({ census: line.census, grown: [] });
    else if ("missed" in line) thread.missed.push(line.missed);
    else if ("failure" in line) thread.failure = line.failure;
    else if (stage && "grown" in line) stage.grown = stage.grown.concat(line.grown);
    else if (stage && "progress" in line) stage.progress = line.progress;
  }
  return thread;
}

export function readThreads(folder: string): Thread[] {
  // The program may have emptied the temporary folder.
  const names = fs.existsSync(folder) ? fs.readdirSync(folder) : [];
  return names
    .filter((name) => name.endsWith(".log"))
    .map((name) => readThread(path.join(folder, name)));
}
