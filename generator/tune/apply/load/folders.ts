// The folders whose every entry a program may load, and in which nothing new may go.
import path from "node:path";
import { ts } from "ts-morph";
import { type Flow, isNode } from "../find/flow.js";
import { forEachNode } from "../find/syntax.js";
import { isWithin } from "../project/layout.js";

/** Frameworks load these by their names. */
const BY_CUSTOM =
  /^(pages|routes|api|commands|plugins|middlewares?|migrations|seed(s|ers)|controllers|models|functions|public|static)$/;
const LISTING =
  /^((read|open)dir(Sync)?|glob\w*|fg|context|require(Dir\w*|All)|auto[Ll]oad|commandDir|walk(Sync|Dir))$/;

/** The texts that a path is made of, through variables. */
function partsOf(flow: Flow, value: ts.Node): string[] {
  const parts: string[] = [];
  const pending = new Set([value]);
  for (const root of pending) {
    forEachNode(root, (node) => {
      if (ts.isStringLiteralLike(node) || ts.isTemplateLiteralToken(node)) parts.push(node.text);
      if (ts.isMetaProperty(node) || (ts.isIdentifier(node) && node.text === "__dirname"))
        parts.push(".");
      else if (ts.isIdentifier(node) && pending.size < 20) {
        for (const step of [...flow.trace(node, false)].filter(isNode)) {
          if (ts.isExpression(step) && !ts.isFunctionLike(step)) pending.add(step);
        }
      }
    });
  }
  return parts;
}

/** Gives a function that says whether a folder is, or is in, such a folder. */
export function listedFolders(root: string, flow: Flow): (folder: string) => boolean {
  const [names, folders] = [new Set<string>(), new Set<string>()];
  for (const [name, calls] of flow.catalog.calls) {
    for (const call of LISTING.test(name) ? calls : []) {
      const parts = call.arguments?.[0] ? partsOf(flow, call.arguments[0]) : [];
      const steps = parts
        .flatMap((part) => part.split("/"))
        .filter((step) => /^[\w-]+$/.test(step));
      for (const step of steps) names.add(step);
      // Each name but the last of one path only leads there.
      for (const step of steps.slice(0, -1)) names.delete(step);
      if (steps.length === 0 && parts.length > 0)
        folders.add(path.resolve(call.getSourceFile().fileName, ".."));
    }
  }
  return (folder) =>
    path
      .relative(root, folder)
      .split(path.sep)
      .some((name) => BY_CUSTOM.test(name) || names.has(name)) ||
    [...folders].some((one) => (one === root ? folder === root : isWithin(one, folder)));
}
