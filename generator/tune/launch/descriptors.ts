// Node passes a child only the descriptors that it is told to, and does not say which it inherited.
import fs from "node:fs";

const FOLDER = "/dev/fd";

interface Open {
  descriptor: number;
  stats: fs.Stats;
  /** On Linux, whether it reads or writes. */
  mode: number;
}

function describe(name: string): Open[] {
  try {
    const descriptor = Number(name);
    const { mode } = fs.lstatSync(`${FOLDER}/${name}`);
    return [{ descriptor, stats: fs.fstatSync(descriptor), mode }];
  } catch {
    // The one that listed the folder is closed by now.
    return [];
  }
}

/** Node's own are the handles of its event loops, and pipes of which it holds both ends. */
function isInherited({ stats, mode }: Open, all: Open[]): boolean {
  if (stats.isFIFO()) return !all.some((one) => one.stats.ino === stats.ino && one.mode !== mode);
  return stats.isFile() || stats.isDirectory() || stats.isSocket() || stats.isCharacterDevice();
}

/** A `stdio` option that gives a child this process's streams, and those like `3<file` too. */
export function inheritedStdio(): ("inherit" | "ignore")[] {
  const open = fs.existsSync(FOLDER) ? fs.readdirSync(FOLDER).flatMap(describe) : [];
  const extra = open.filter((one) => isInherited(one, open)).map((one) => one.descriptor);
  const passed = new Set([0, 1, 2, ...extra]);
  return Array.from({ length: Math.max(...passed) + 1 }, (_, descriptor) =>
    passed.has(descriptor) ? "inherit" : "ignore",
  );
}
