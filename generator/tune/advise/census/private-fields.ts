import { withFlag } from "../../probe/flags.js";
import { CLEAN } from "../../probe/host.js";

type Reader = (object: object, name: string) => unknown;

// From another realm, so that a match leaves the program's `RegExp.$1` alone.
const PRIVATE_NAME = new CLEAN.RegExp(String.raw`(#[\p{ID_Continue}$]+)\s*([(/]?)`, "gu");

/** The `#names` in the source of some classes, less any that could be a getter. */
export function privateNames(source: string): string[] {
  const names = new Set<string>();
  const called = new Set<string>();
  for (let match; (match = PRIVATE_NAME.exec(source));) (match[2] ? called : names).add(match[1]!);
  return [...names].filter((name) => !called.has(name));
}

/** Reads `#fields` as the debugger's console does. It throws for a field that is not there. */
export function privateReader(): Reader | undefined {
  try {
    const body = "return %GetPrivateMember(object, name)";
    return withFlag(
      "allow-natives-syntax",
      () => new CLEAN.Function("object", "name", body) as Reader,
    );
  } catch {
    // On an engine without it, such lists count as having no owner.
    return undefined;
  }
}
