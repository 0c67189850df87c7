/** Rows whose values stand in columns. Most need no look of their own, and go to the builder many at a time. */
export interface RowsInColumns {
  /** The end of the rows from `start` on whose keys were met before. It is `start` if none can go in bulk. */
  knownUntil(start: number, end: number): number;
  /** Gives false, and takes none, if one of the rows is not plain. */
  addRun(start: number, end: number): boolean;
  addRow(row: number): void;
}

const SHORTEST_RUN = 32;

export function addRows(rows: RowsInColumns, count: number): void {
  for (let row = 0; row < count; ) {
    const known = rows.knownUntil(row, count);
    const taken = known - row >= Math.min(SHORTEST_RUN, count) && rows.addRun(row, known);
    // One row that is not plain does not keep the rest from going in bulk.
    const next = taken ? known : Math.min(Math.max(known, row + SHORTEST_RUN), count);
    if (!taken) for (; row < next; row++) rows.addRow(row);
    row = next;
  }
}
