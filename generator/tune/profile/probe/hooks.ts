// The module hooks for a Node that runs them in a thread of their own.
import vm from "node:vm";
import { type HookData, type Loaded, rewritten } from "./loading.js";
import { logTo } from "./log.js";
import { WRAPPER } from "./names.js";
import { type Rewrite, rewriter } from "./rewrite.js";

let rewrite: Rewrite | undefined;
/** This module is registered once more after each other one, and only the newest may rewrite. */
const loading = new Set<string>();

export function initialize({ descriptor, cells }: HookData): void {
  if (rewrite) return;
  rewrite = rewriter(logTo(descriptor), cells);
  // The program's own hooks load through these too, and run here.
  vm.runInThisContext(`const ${WRAPPER} = (value) => value;`);
}

export async function load(
  url: string,
  context: object,
  next: (url: string, context: object) => Promise<Loaded>,
): Promise<Loaded> {
  if (loading.has(url)) return next(url, context);
  loading.add(url);
  try {
    return rewritten(url, await next(url, context), rewrite!, false);
  } finally {
    loading.delete(url);
  }
}
