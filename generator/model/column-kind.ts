import type { Element } from "./elements.js";
import type { Kind } from "./kind.js";

/** The size of a column's row. A row that can spill needs a word for its block's offset. */
function columnRow(element: Element, capacity: number, spills: boolean): object {
  const itemBytes = element.bytes!;
  const header = Math.max(itemBytes, 4);
  const bytes = Math.max(header + Math.ceil((capacity * itemBytes) / 4) * 4, spills ? 8 : 0);
  return { bytes, words: bytes / 4, items: bytes / itemBytes, headerItems: header / itemBytes };
}

export function column(spills: boolean): Kind {
  return {
    template: "column",
    roles: ["element"],
    accepts: { what: "numeric elements", test: (element) => element.typedArray !== undefined },
    sized: true,
    exports: ["ColumnBuffers"],
    context({ elements: [element], capacity }) {
      return { spills, element, type: element!.type, row: columnRow(element!, capacity, spills) };
    },
  };
}
