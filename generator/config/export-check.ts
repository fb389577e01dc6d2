import { ts } from "ts-morph";
import type { Probe } from "./probe.js";
import { didYouMean, quote } from "./problems.js";

/** What an export has to be: any type, one that a number or bigint stores, or a class to extend. */
export type Need = "type" | "number" | "bigint" | "class";

/** An export, as a config names it. */
export interface NamedExport {
  type: string;
  from: string;
}

/** The text of a probe that `exportProblem` can read. */
export function probeText(type: string, specifier: string, need: Need): string {
  const use = need === "class" ? "abstract class Use extends Wanted {}" : "type Use = Wanted;";
  return `import { ${type} as Wanted } from ${JSON.stringify(specifier)};\nexport ${use}`;
}

/** The module that a probe imports, if the compiler knows it. */
export function probedModule({ program, file }: Probe): ts.Symbol | undefined {
  const { moduleSpecifier } = file.statements[0] as ts.ImportDeclaration;
  return program.getTypeChecker().getSymbolAtLocation(moduleSpecifier);
}

function needsTypeArguments(symbol: ts.Symbol): boolean {
  const types = symbol.declarations?.filter((node) => !ts.isFunctionLike(node)) ?? [];
  const parameters = types.map((node) =>
    ts.getEffectiveTypeParameterDeclarations(node as ts.DeclarationWithTypeParameters),
  );
  // Of merged declarations, one may give the default for all.
  return parameters.some((list) =>
    list.some((_, index) => !parameters.some((other) => other[index]?.default)),
  );
}

/** Why the export that a probe imports does not meet the need, if it does not. */
export function exportProblem(
  probe: Probe,
  { type, from }: NamedExport,
  need: Need,
): string | undefined {
  const checker = probe.program.getTypeChecker();
  const [imports, use] = probe.file.statements;
  const bindings = (imports as ts.ImportDeclaration).importClause!.namedBindings as ts.NamedImports;
  const symbol = checker.getAliasedSymbol(checker.getSymbolAtLocation(bindings.elements[0]!.name)!);
  const meaning = need === "class" ? ts.SymbolFlags.Value : ts.SymbolFlags.Type;
  const noun = need === "class" ? "class" : "type";
  const subject = `${quote(type)} in ${quote(from)}`;

  if (checker.isUnknownSymbol(symbol)) {
    const module = probedModule(probe);
    const exports = module ? checker.getExportsOfModule(module) : [];
    if (exports.some(({ name }) => name === type)) {
      return `${subject} is passed on from a module that cannot be found, or that lacks it.`;
    }
    const fitting = exports.filter(({ flags }) => flags & (meaning | ts.SymbolFlags.Alias));
    const names = fitting.map(({ name }) => name);
    return `${quote(from)} exports no ${noun} named ${quote(type)}.${didYouMean(type, names)}`;
  }
  if (!(symbol.flags & meaning)) return `${subject} is not a ${noun}.`;
  if (needsTypeArguments(symbol)) {
    const remedy = need === "class" ? "a subclass" : "an alias";
    return `${quote(type)} needs type arguments. Export ${remedy} that gives them.`;
  }
  if (need === "type") return undefined;

  if (need === "class") {
    const faults = probe.program.getSemanticDiagnostics(probe.file);
    const fault = faults.find(({ start }) => start! >= use!.pos);
    if (checker.getTypeOfSymbol(symbol).getConstructSignatures().length === 0) {
      return `${subject} is not a class.`;
    }
    const reason = fault && ts.flattenDiagnosticMessageText(fault.messageText, " ");
    return reason && `${subject} cannot be extended: ${reason.replaceAll("Wanted", () => type)}`;
  }

  const found = checker.getTypeFromTypeNode((use as ts.TypeAliasDeclaration).type);
  const stored = need === "number" ? checker.getNumberType() : checker.getBigIntType();
  const isVague = found.flags & (ts.TypeFlags.Any | ts.TypeFlags.Never);
  if (!isVague && checker.isTypeAssignableTo(found, stored)) return undefined;
  return `${subject} is not a ${need}, so it cannot be stored as one.`;
}

export interface ClassFacts {
  /** The names, of those asked for, that its instances have already. */
  inherited: string[];
  /** Whether any member is abstract. */
  isAbstract: boolean;
}

function isAbstract({ declarations = [] }: ts.Symbol): boolean {
  return declarations.some((node) => ts.getCombinedModifierFlags(node) & ts.ModifierFlags.Abstract);
}

/** Describes the class that a probe extends. */
export function classFacts({ program, file }: Probe, names: string[]): ClassFacts {
  const members = program.getTypeChecker().getTypeAtLocation(file.statements[1]!).getProperties();
  return {
    inherited: names.filter((wanted) => members.some(({ name }) => name === wanted)),
    isAbstract: members.some(isAbstract),
  };
}
