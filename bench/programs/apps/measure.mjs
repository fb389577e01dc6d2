import console from "node:console";
import { createHash } from "node:crypto";
import { performance } from "node:perf_hooks";
import process from "node:process";

/** Times `work`, weighs the heap while its result is alive, and prints both with a digest of `describe(result)`. */
export function measure(work, describe) {
  const start = performance.now();
  const result = work();
  const ms = performance.now() - start;
  for (let i = 0; i < 4; i++) globalThis.gc();
  console.log(JSON.stringify({ ms, bytes: process.memoryUsage().heapUsed }));
  const hash = createHash("sha256");
  for (const part of describe(result)) hash.update(JSON.stringify(part));
  console.log(hash.digest("hex"));
}
