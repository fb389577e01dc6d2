import { ts } from "ts-morph";
import { type Class, type Classes, isClass } from "./classes.js";
import { fieldsNamed, typeAt } from "./symbols.js";
import { askedOnce, bare } from "./syntax.js";

/** What is known of an object that a field is stored on. */
export type Holder =
  | { form: "class"; class: Class }
  /** `keys` are those before any that is spread or computed. */
  | { form: "literal"; keys: string[] }
  | { form: "shape"; name: string | undefined; members: Set<string>; required: string[] }
  | { form: "any" };

export function literalHolder(
  checker: ts.TypeChecker,
  literal: ts.ObjectLiteralExpression,
): Holder {
  const names = literal.properties.map(({ name }) => (name ? fieldsNamed(checker, name) : []));
  const end = names.findIndex((choices) => choices.length !== 1);
  return { form: "literal", keys: (end < 0 ? names : names.slice(0, end)).flat() };
}

/** The classes, or else the shapes, that a value of this type may have. */
export const holdersOfType = askedOnce((checker, whole: ts.Type): Holder[] => {
  const type = checker.getApparentType(checker.getNonNullableType(whole));
  if (type.isUnion()) return type.types.flatMap((part) => holdersOfType(checker, part));
  const classes = (type.isIntersection() ? type.types : [type])
    .flatMap((part) => part.getSymbol()?.declarations ?? [])
    .filter(isClass);
  if (classes.length > 0) return classes.map((one) => ({ form: "class", class: one }));
  const properties = type.getProperties();
  if (properties.length === 0) return [{ form: "any" }];
  const spelled = (symbol: ts.Symbol): string[] => {
    const name = (symbol.valueDeclaration as ts.NamedDeclaration | undefined)?.name;
    return name && ts.isComputedPropertyName(name) ? fieldsNamed(checker, name) : [symbol.name];
  };
  const required = properties.filter(({ flags }) => !(flags & ts.SymbolFlags.Optional));
  return [
    {
      form: "shape",
      name: type.getSymbol()?.name,
      members: new Set(properties.flatMap(spelled)),
      required: required.map(({ name }) => name),
    },
  ];
});

/** What the object `expression` may be. */
export function holdersOf(
  checker: ts.TypeChecker,
  classes: Classes,
  expression: ts.Node,
): Holder[] {
  const around = bare(expression).kind === ts.SyntaxKind.ThisKeyword && classes.around(expression);
  // A function that is never a constructor may be given any `this`.
  if (around && (ts.isClassLike(around) || around.parameters[0]?.name.getText() !== "this")) {
    return [{ form: "class", class: around }];
  }
  return holdersOfType(checker, typeAt(checker, expression));
}
