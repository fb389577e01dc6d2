// Gets at each module as it loads. The probe has to come after every other transform: one before
// it could fail on TypeScript, and could end up in another tool's cache.
import { Buffer } from "node:buffer";
import Module from "node:module";
import path from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import { readFileSync } from "../../probe/files.js";
import { around, withArguments } from "../../probe/intercept.js";
import type { Log } from "./log.js";
import type { Rewrite } from "./rewrite.js";

export interface Loaded {
  format?: string | null;
  source?: string | ArrayBuffer | NodeJS.TypedArray | null;
}

/** What the thread of Node's asynchronous hooks is given. */
export interface HookData {
  descriptor: number;
  cells: Int32Array;
}

interface LoadContext {
  conditions?: Iterable<string>;
}

type RegisterHooks = (hooks: {
  load(url: string, context: LoadContext, next: (url: string, context: object) => Loaded): Loaded;
}) => { deregister(): void };

function textOf(source: NonNullable<Loaded["source"]>): string {
  if (typeof source === "string") return source;
  if (!ArrayBuffer.isView(source)) return Buffer.from(source).toString();
  return Buffer.from(source.buffer, source.byteOffset, source.byteLength).toString();
}

function isOnDisk(code: string, file: string): boolean {
  try {
    return readFileSync(file, "utf8") === code;
  } catch {
    return false;
  }
}

/** What a `load` hook gave, rewritten. CommonJS that no hook has changed goes on to `_compile`. */
export function rewritten(
  url: string,
  loaded: Loaded,
  rewrite: Rewrite,
  isSynchronous: boolean,
): Loaded {
  const { format, source } = loaded;
  if (!url.startsWith("file:") || !source || !/^(module|commonjs)/.test(format ?? ""))
    return loaded;
  const [code, file] = [textOf(source), fileURLToPath(url)];
  if (isSynchronous && format!.startsWith("commonjs") && isOnDisk(code, file)) return loaded;
  return { ...loaded, source: rewrite(code, file, format!) };
}

/** The newest hook is the last to see a module, so ours is registered anew after each of the program's. */
function watchInThread(registerHooks: RegisterHooks, rewrite: Rewrite): void {
  const register = (): ReturnType<RegisterHooks> =>
    registerHooks({
      load(url, context, next) {
        const isImport = [...(context.conditions ?? [])].includes("import");
        const loaded = next(url, context);
        return isImport ? rewritten(url, loaded, rewrite, true) : loaded;
      },
    });
  let hook = register();
  around(Module, "registerHooks", (call) => {
    const theirs = call();
    hook.deregister();
    hook = register();
    return theirs;
  });
}

function watchFromHookThread(data: HookData): void {
  const { register } = Module;
  const url = pathToFileURL(path.join(__dirname, "hooks.js")).href;
  register(url, { data });
  around(Module, "register", (call) => {
    call();
    register(url, { data });
  });
}

/** Before these versions, a synchronous hook gives imported CommonJS a lesser `require`. */
function hasSoundHooks(): boolean {
  const [major = 0, minor = 0] = process.versions.node.split(".").map(Number);
  const since: Record<number, number> = { 22: 23, 24: 12, 25: 2 };
  return major > 25 || minor >= (since[major] ?? Infinity);
}

export function watchLoading(rewrite: Rewrite, log: Log, data: HookData): void {
  const isInThread = hasSoundHooks();
  if (isInThread) watchInThread(Reflect.get(Module, "registerHooks"), rewrite);
  else watchFromHookThread(data);

  withArguments(Module.prototype, "_compile", (args) => {
    const { 0: code, 1: file, 2: format } = args;
    if (typeof code !== "string" || typeof file !== "string" || !path.isAbsolute(file)) return args;
    const hasImports = format === "module" && /\bfrom\s*["'](?!node:)/.test(code);
    if (hasImports && !isInThread) log({ missed: { why: "imports", file } });
    args[0] = rewrite(code, file, typeof format === "string" ? format : undefined);
    return args;
  });
}
