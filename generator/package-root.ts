import { createRequire } from "node:module";
import path from "node:path";

const require = createRequire(import.meta.url);

// By the package's own name, so that it is the same from the source and from `dist`.
const manifest = require.resolve("smallgen/package.json");

export const VERSION: string = require(manifest).version;
export const PACKAGE_ROOT: string = path.dirname(manifest);
export const TEMPLATES: string = path.join(PACKAGE_ROOT, "templates");
