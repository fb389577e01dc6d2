import fs from "node:fs";
import { register, syncBuiltinESMExports } from "node:module";
import path from "node:path";
import { fileURLToPath } from "node:url";
import { MessageChannel, receiveMessageOnPort } from "node:worker_threads";

/** Paths that a run looked at, found or not, each with its stamp at that moment. */
export type Inputs = Record<string, string>;

const READERS = ["access", "exists", "lstat", "open", "readFile", "readdir", "stat"];

/** Node loads ES modules past `fs`, so a loader hook tells of them. */
const HOOKS = `
  let port;
  export function initialize(data) { port = data.port; }
  export async function resolve(specifier, context, next) {
    if (specifier.startsWith(".")) port.postMessage(new URL(specifier, context.parentURL).href);
    const found = await next(specifier, context);
    port.postMessage(found.url);
    return found;
  }`;

const { readdirSync, statSync } = fs;

/**
 * Differs once a file is edited, replaced, made or removed. Links are followed. The names in a
 * folder count only if its path ends with a separator.
 */
export function stampOf(file: string): string {
  try {
    const found = statSync(file, { throwIfNoEntry: false });
    if (!found) return "none";
    if (file.endsWith(path.sep)) return readdirSync(file).join("/");
    if (found.isDirectory()) return "folder";
    return [found.ino, found.size, found.mtimeMs, found.ctimeMs].join();
  } catch {
    return "none";
  }
}

/**
 * Notes every path that this process looks at from here on, and gives a function that lists them.
 * TypeScript, Prettier and a config that is a program all read files, and none says which.
 */
export function recordInputs(): () => Inputs {
  const inputs: Inputs = {};
  function note(file: unknown, ending = ""): void {
    const isUrl = String(file).startsWith("file:");
    if (!isUrl && typeof file !== "string") return;
    const name = path.resolve(isUrl ? fileURLToPath(String(file)) : String(file)) + ending;
    inputs[name] ??= stampOf(name);
  }

  for (const owner of [fs, fs.promises] as unknown as Record<string, CallableFunction>[]) {
    for (const name of READERS.flatMap((one) => [one, `${one}Sync`])) {
      if (!owner[name]) continue;
      owner[name] = new Proxy(owner[name], {
        apply(read, self, args): unknown {
          note(args[0], name.startsWith("readdir") ? path.sep : "");
          return Reflect.apply(read, self, args);
        },
      });
    }
  }
  syncBuiltinESMExports();

  const { port1, port2 } = new MessageChannel();
  const noteModule = (url: string): void => void (url.startsWith("file:") && note(url));
  port1.on("message", noteModule).unref();
  register(`data:text/javascript,${encodeURIComponent(HOOKS)}`, {
    data: { port: port2 },
    transferList: [port2],
  });

  return () => {
    for (let next; (next = receiveMessageOnPort(port1));) noteModule(next.message);
    return inputs;
  };
}
