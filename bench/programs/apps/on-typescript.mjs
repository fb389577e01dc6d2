// Checks the types of a project, and keeps the compiler's program.
import fs from "node:fs";
import ts from "typescript";
import { measure } from "./measure.mjs";

const files = JSON.parse(fs.readFileSync("input.json", "utf8"));
const options = { strict: true, module: ts.ModuleKind.NodeNext, noEmit: true, types: [] };

measure(
  () => {
    const program = ts.createProgram(files, options);
    return { program, errors: ts.getPreEmitDiagnostics(program) };
  },
  ({ program, errors }) => [program.getTypeCount(), errors.map(({ code }) => code)],
);
