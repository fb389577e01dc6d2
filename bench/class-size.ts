import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { gzipSync } from "node:zlib";
import { buildSync } from "esbuild";
import { Project } from "ts-morph";
import { type Entry, generate } from "../generator/index.js";
import type { Result } from "./row.js";

const ENTRY: Entry = { kind: "SmallVec", element: "u32", capacity: 4 };

const LEAN = ["leanArray2", "LeanSet2", "LeanMap2"];

type Sizes = Record<"lines" | "minified" | "gzipped", number>;

async function sizeOf(...containers: (Entry | string)[]): Promise<Sizes> {
  const cwd = fs.mkdtempSync(path.join(os.tmpdir(), "smallgen-bench-"));
  try {
    const { outDir, classes } = await generate({ cwd, config: { containers } });
    const file = path.join(outDir, `${classes.length > 1 ? "index" : classes[0]}.ts`);
    const project = new Project();
    project.addSourceFileAtPath(file);
    project.resolveSourceFileDependencies();
    const texts = project.getSourceFiles().map((source) => source.getFullText());
    const { outputFiles } = buildSync({
      entryPoints: [file],
      bundle: true,
      minify: true,
      format: "esm",
      write: false,
    });
    const code = outputFiles[0]!.contents;
    return {
      lines: texts.join("").split("\n").length - 1,
      minified: code.length,
      gzipped: gzipSync(code).length,
    };
  } finally {
    fs.rmSync(cwd, { recursive: true, force: true });
  }
}

/** The size of `SmallVecU32x4` with four members, against that of the full class, and that of the lean kinds. */
export async function measureSize(): Promise<Result[]> {
  const full = await sizeOf(ENTRY);
  const listed = await sizeOf({ ...ENTRY, methods: ["push", "get", "length", "iterator"] });
  const lean = await sizeOf(...LEAN);
  const small = await sizeOf("SmallVec2", "SmallSet2", "SmallMap2");
  const row = (name: string, size: keyof typeof full): Result => ({
    group: "size",
    name,
    unit: size === "lines" ? "lines" : "bytes",
    ours: listed[size],
    rivals: { "full class": full[size] },
  });
  return [
    row("lines", "lines"),
    row("bytes minified", "minified"),
    row("bytes minified and gzipped", "gzipped"),
    {
      group: "size",
      name: `${LEAN.map((name) => `\`${name}\``).join(", ")}: bytes minified and gzipped`,
      unit: "bytes",
      ours: lean.gzipped,
      rivals: { "the vector and Small kinds": small.gzipped },
    },
  ];
}
