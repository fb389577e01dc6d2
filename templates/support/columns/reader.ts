/** What a column can be compared with. */
export interface ColumnLike<T> {
  readonly rows: number;
  toArray(row: number): T[];
}

interface RowReader<T> {
  lengthOf(row: number): number;
  /** An item of the row that was last measured. */
  get(row: number, index: number): T;
}

/** Reads a generated column in place, and anything else through a copy of each row. */
export function readerOf<T>(column: ColumnLike<T>): RowReader<T> {
  if ("$name" in column && "lengthOf" in column && "get" in column) return column as RowReader<T>;
  let items: T[] = [];
  return {
    lengthOf(row) {
      items = column.toArray(row);
      return items.length;
    },
    get: (_row, index) => items[index]!,
  };
}
