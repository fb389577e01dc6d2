import type * as Parse5 from "parse5";
import { evaluate, fresh, type Pass, race, settledBytes } from "../measure.js";
import { createAdapter, type Tree } from "../parse5/adapter.js";
import { arrayLists, embeddedLists } from "../parse5/lists.js";
import type { Costs, Host, Row } from "../row.js";

type Adapter = Parse5.TreeAdapter<Tree>;
type Document = Tree["document"];

interface Side {
  adapter: Adapter;
  parse(page: string): Document;
  serialize(document: Document): string;
}

/** A copy of parse5 with one adapter, as in a real program: its calls to the adapter see no other. */
function sideOf(host: Host, own?: Adapter): Side {
  const parse5 = evaluate(`${host.parse5Source}; return parse5`) as typeof Parse5;
  const treeAdapter = own ?? (parse5.defaultTreeAdapter as unknown as Adapter);
  return {
    adapter: treeAdapter,
    parse: (page) => parse5.parse(page, { treeAdapter }),
    serialize: (document) => parse5.serialize(document, { treeAdapter }),
  };
}

let sides: { ours: Side; rivals: Record<string, Side> } | undefined;

function onEachSide<T>(
  host: Host,
  work: (side: Side) => T,
): { ours: T; rivals: Record<string, T> } {
  const onArrays = (flat: boolean): Side =>
    sideOf(host, fresh(createAdapter)(fresh(arrayLists)(flat)));
  sides ??= {
    ours: sideOf(host, fresh(createAdapter)(embeddedLists(host.classes.NodeSlots as never))),
    rivals: {
      default: sideOf(host),
      "exact arrays": onArrays(false),
      "flat arrays": onArrays(true),
    },
  };
  const rivals = Object.entries(sides.rivals).map(([name, side]) => [name, work(side)]);
  return { ours: work(sides.ours), rivals: Object.fromEntries(rivals) };
}

/** Reads every string under `node`. parse5 builds them piece by piece, and reading joins the pieces. */
function readText(adapter: Adapter, node: Tree["node"]): number {
  const read = (text: string): number => text.charCodeAt(text.length >> 1) | 0;
  if (adapter.isTextNode(node)) return read(adapter.getTextNodeContent(node));
  if (adapter.isCommentNode(node)) return read(adapter.getCommentNodeContent(node));
  if (adapter.isDocumentTypeNode(node)) return 0;
  let sum = 0;
  if (adapter.isElementNode(node))
    for (const { name, value } of adapter.getAttrList(node)) sum += read(name) + read(value);
  for (const child of adapter.getChildNodes(node as Tree["parentNode"]))
    sum += readText(adapter, child);
  return sum;
}

type Moment = "parsed" | "read";

function weighTrees(host: Host, { adapter, parse }: Side): Record<Moment | "checksum", number> {
  const documents = host.texts.map(parse);
  const parsed = settledBytes(host);
  const checksum = documents.reduce((sum, document) => sum + readText(adapter, document), 0);
  const read = settledBytes(host);
  documents.length = 0;
  const without = settledBytes(host);
  return { parsed: (parsed - without) / 1e6, read: (read - without) / 1e6, checksum };
}

let heaps: ReturnType<typeof onEachSide<ReturnType<typeof weighTrees>>> | undefined;

function heapAt(host: Host, moment: Moment): Costs {
  const { ours, rivals } = (heaps ??= onEachSide(host, (side) => weighTrees(host, side)));
  if (Object.values(rivals).some(({ checksum }) => checksum !== ours.checksum))
    throw new Error("the sides' trees differ");
  const weights = Object.entries(rivals).map(([name, heap]) => [name, heap[moment]]);
  return { ours: ours[moment], rivals: Object.fromEntries(weights) };
}

function timed(host: Host, passOf: (side: Side, pages: string[]) => Pass): Costs {
  const pages = host.texts.filter((_, i) => i % 8 === 0);
  const { ours, rivals } = onEachSide(host, (side) => passOf(side, pages));
  // A million operations turn nanoseconds for each into milliseconds for all.
  return race(1e6, ours, rivals, { rounds: 7 });
}

const baseline = ["exact arrays"];

export const parse5: Row[] = [
  {
    name: "heap after parsing",
    unit: "MB",
    baseline,
    summary: "parse5: heap in MB",
    measure: (host) => heapAt(host, "parsed"),
  },
  {
    name: "heap once all text has been read",
    unit: "MB",
    baseline,
    measure: (host) => heapAt(host, "read"),
  },
  {
    name: "time to parse",
    unit: "ms",
    baseline,
    summary: "parse5: time to parse",
    chart: "parse5: parse",
    measure: (host) =>
      timed(
        host,
        ({ adapter, parse }, pages) =>
          () =>
            pages.map(parse).flatMap(adapter.getChildNodes).length,
      ),
  },
  {
    name: "time to serialize",
    unit: "ms",
    baseline,
    measure: (host) =>
      timed(host, ({ parse, serialize }, pages) => {
        const documents = pages.map(parse);
        return () => documents.reduce((sum, document) => sum + serialize(document).length, 0);
      }),
  },
];
