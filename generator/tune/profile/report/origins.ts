// From a place in the code that ran to the one in the source that the user edits.
import fs from "node:fs";
import path from "node:path";
import { fileURLToPath } from "node:url";
import {
  AnyMap,
  decodedMappings,
  originalPositionFor,
  sourceContentFor,
  type TraceMap,
} from "@jridgewell/trace-mapping";
import { memoized } from "../../apply/find/syntax.js";
import { isFile, readTextFile } from "../../apply/project/text-file.js";
import { hashOf, type Module, type Place } from "../probe/log.js";
import { mapUrlIn, readMap } from "../probe/source-map.js";

export interface Origin {
  file: string;
  line: number;
  column: number;
  /** The text that the place is in, unless that is lost. The file may have changed since. */
  text: string | undefined;
  /** Whether the map gave only the line. */
  isRough?: boolean;
}

/** A build that is bundled and then loaded through a transform has several maps. */
const MAX_MAPS = 4;

/** The dependency that a file is in. */
export function packageOf(file: string, cwd: string): string | undefined {
  const shown = path.relative(cwd, file).replaceAll(path.sep, "/");
  return /.*(?:^|\/)node_modules\/((?:@[^/]+\/)?[^./][^/]*)\//s.exec(shown)?.[1];
}

/** Gives a function that traces places. It reads each file and map once. */
export function tracer(cwd: string): (module: Module, place: Place) => Origin {
  const textOf = memoized((file: string) => (isFile(file) ? readTextFile(file).text : undefined));
  function open(file: string, url: string | undefined): TraceMap | undefined {
    try {
      const { json, base } = readMap(file, url!);
      return new AnyMap(json as never, base);
    } catch {
      return undefined;
    }
  }
  const mapOnDisk = memoized((file: string) => open(file, mapUrlIn(textOf(file) ?? "")));
  const mapInMemory = memoized((module: Module) => open(module.file, module.map));
  const ranAsItIs = memoized(({ file, hash }: Module) => hashOf(textOf(file) ?? "") === hash);

  /** Bundlers name a source by a scheme of their own, from the project's folder. */
  function fileOf(source: string): string | undefined {
    const file = source.startsWith("file:")
      ? fileURLToPath(source)
      : path.resolve(cwd, source.replace(/^[\w-]+:\/\/[^/]*\//, ""));
    return isFile(file) ? fs.realpathSync(file) : undefined;
  }

  function through(map: TraceMap, from: Origin, isOnDisk: boolean): Origin | undefined {
    const found = originalPositionFor(map, { line: from.line, column: from.column - 1 });
    const file = found.source === null ? undefined : fileOf(found.source);
    if (!file) return undefined;
    const content = sourceContentFor(map, found.source!);
    // Such a map is of a text that is gone.
    const isOld = isOnDisk && fs.statSync(file).mtimeMs > fs.statSync(from.file).mtimeMs;
    if (content === null && isOld) return undefined;
    return {
      file,
      line: found.line!,
      column: found.column! + 1,
      text: content === null ? textOf(file) : content.replace(/^\ufeff/, ""),
      isRough: from.isRough || decodedMappings(map)[from.line - 1]!.length === 1,
    };
  }

  return (module, [line, column]) => {
    let origin: Origin = { file: module.file, line, column, text: undefined };
    if (ranAsItIs(module)) {
      origin.text = textOf(module.file);
    } else {
      const map = mapInMemory(module);
      origin = (map && through(map, origin, false)) ?? origin;
    }
    // Of a dependency, only the code that it ships can be changed.
    for (let step = 0; step < MAX_MAPS && origin.text && !packageOf(origin.file, cwd); step++) {
      const map = origin.text === textOf(origin.file) ? mapOnDisk(origin.file) : undefined;
      const source = map && through(map, origin, true);
      if (!source || source.file === origin.file) break;
      origin = source;
    }
    return origin;
  };
}
