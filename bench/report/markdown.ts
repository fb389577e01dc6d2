export function table(head: string[], rows: string[][]): string {
  if (rows.length === 0) return "Not measured.";
  return [head, head.map(() => "---"), ...rows]
    .map((cells) => `| ${cells.join(" | ")} |`)
    .join("\n");
}
