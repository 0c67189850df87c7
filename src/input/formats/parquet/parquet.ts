// Apache Parquet, read a row group at a time, and of that only the columns that are needed, a page at a time.

import type { RowGroup } from 'hyparquet';
import { DataError } from '../../../base/errors.ts';
import type { WholeFile } from '../../../base/spool.ts';
import { positionInTable } from '../../fields/in-table.ts';
import type { Layout } from '../../fields/layout.ts';
import { chooseLayout } from '../../fields/layout.ts';
import type { Sample } from '../../fields/sample.ts';
import type { FileHost, Input } from '../../input.ts';
import { checkTableOptions } from '../table/options.ts';
import { ParquetColumns } from './columns.ts';
import type { Cursor } from './cursor.ts';
import { chunkOf, SMALLER_GROUPS } from './cursor.ts';
import { BATCH_ROWS, ParquetRows } from './rows.ts';
import type { Schema } from './schema.ts';
import { readSchema } from './schema.ts';

const MOST_ROWS = 2 ** 27;
const LARGEST_GROUP = 2 ** 32;

export async function readParquet(file: WholeFile, input: Input, host: FileHost): Promise<void> {
  checkTableOptions(input, false);
  const schema = decoding(() => readSchema(file));
  const table = new ParquetColumns(file, schema, input.builder.settings.zone);
  const rows = new ParquetRows(chooseColumns(table, schema, input), table, input);
  const groups = schema.metadata.row_groups.filter(({ num_rows }) => num_rows > 0);
  for (const group of groups) decoding(() => checkSize(group, table.cursors));
  for (const group of groups) {
    for (const cursor of table.cursors) decoding(() => cursor.start(group));
    for (let left = Number(group.num_rows); left > 0; ) {
      const count = Math.min(left, BATCH_ROWS, ...table.cursors.map((cursor) => decoding(() => cursor.fill())));
      rows.take(count);
      for (const cursor of table.cursors) cursor.offset += count;
      left -= count;
      await host.pause();
    }
  }
}

function chooseColumns(table: ParquetColumns, { geometry }: Schema, input: Input): Layout {
  const { settings } = input.builder;
  const { fields } = table;
  const field = geometry && fields.find(({ name }) => name === geometry.name);
  const described = field && (settings.positionNames?.join() ?? field.name) === field.name;
  const rows: Sample = { fields, records: table.firstRows(), closed: true };
  if (!described) {
    const { sample, position } = positionInTable(rows, settings);
    return chooseLayout(input, sample, position);
  }
  const sample = { ...rows, crs: geometry.crs, projected: geometry.projected };
  return chooseLayout(input, sample, { field, form: 'geometry', geo: true, plain: !geometry.projected });
}

function checkSize(group: RowGroup, cursors: readonly Cursor[]): void {
  const bytes = cursors.reduce((sum, { column }) => sum + Number(chunkOf(group, column).total_uncompressed_size), 0);
  if (group.num_rows <= MOST_ROWS && bytes <= LARGEST_GROUP) return;
  throw new DataError(
    `a row group has more than ${MOST_ROWS} rows, or 4 GiB in the columns that are read; ${SMALLER_GROUPS}`,
  );
}

/** The library fails in many ways on bytes that are not what they should be. */
function decoding<Result>(work: () => Result): Result {
  try {
    return work();
  } catch (error) {
    if (error instanceof DataError) throw error;
    throw new DataError(`its Parquet cannot be read (${Object(error).message}); fetch it again, or export it as CSV`);
  }
}
