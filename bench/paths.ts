import path from "node:path";
import { fileURLToPath } from "node:url";

export const ROOT = fileURLToPath(new URL("..", import.meta.url));

/** Engines, rendered classes and saved results. Git ignores it. */
export const CACHE = path.join(ROOT, "bench", ".cache");
