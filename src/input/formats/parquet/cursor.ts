import type { ColumnMetaData, RowGroup } from 'hyparquet';
import type { ColumnDecoder, PageHeader } from 'hyparquet/src/types.js';
import { DataError } from '../../../base/errors.ts';
import type { WholeFile } from '../../../base/spool.ts';
import { parquetHeader, readPlain } from './library.ts';
import { type Page, readerOf, readPage, unpack } from './page.ts';
import type { Column } from './schema.ts';
import type { Values } from './values.ts';
import { decoderOf, toValues } from './values.ts';

/** A page is held whole, and so is a row of a column of lists. */
const LARGEST_PAGE = 2 ** 28;
const MOST_VALUES = 2 ** 24;

export const SMALLER_GROUPS = 'write it again with smaller row groups';

/**
 * Goes through one column, a page at a time. A null is NaN among numbers, and `undefined` among other values. Lists within
 * lists are made one.
 */
export class Cursor {
  readonly column: Column;
  /** The values of the rows of the current page. */
  values: Values = [];
  /** For each of those, its index in the dictionary or else -1, if the page has such. */
  indices: Int32Array | undefined;
  dictionary: Values | undefined;
  /** The first row of the page that is not yet taken. */
  offset = 0;
  private readonly file: WholeFile;
  private decoder!: ColumnDecoder;
  private position = 0;
  private end = 0;
  /** The list of the last row, which may go on in the next page. */
  private openList: unknown[] | undefined;

  constructor(file: WholeFile, column: Column) {
    this.file = file;
    this.column = column;
  }

  start(group: RowGroup): void {
    const chunk = chunkOf(group, this.column);
    const [data, dictionary] = [Number(chunk.data_page_offset), Number(chunk.dictionary_page_offset ?? 0)];
    this.decoder = decoderOf(this.column, chunk);
    this.position = dictionary > 0 && (dictionary < data || data === 0) ? dictionary : data;
    this.end = this.position + Number(chunk.total_compressed_size);
    [this.values, this.indices, this.dictionary, this.offset] = [[], undefined, undefined, 0];
    this.openList = undefined;
  }

  /** How many rows are at hand. It reads on if there are none. */
  fill(): number {
    while (this.offset === this.values.length) this.readOn();
    return this.values.length - this.offset;
  }

  private readOn(): void {
    const { decoder, column, openList } = this;
    if (this.position >= this.end) {
      if (!openList) throw new Error('a column has too few values');
      [this.values, this.offset, this.openList] = [[openList], 0, undefined];
      return;
    }
    const header = this.readHeader();
    const { data_page_header: first, data_page_header_v2: second, dictionary_page_header: dictionary } = header;
    checkSize(
      Math.max(header.uncompressed_page_size, header.compressed_page_size),
      Math.max(first?.num_values ?? 0, second?.num_values ?? 0, dictionary?.num_values ?? 0, openList?.length ?? 0),
    );
    const bytes = this.file.read(this.position, header.compressed_page_size);
    if (bytes.length < header.compressed_page_size) throw new Error('a page is cut short');
    this.position += bytes.length;
    if (dictionary) {
      const reader = readerOf(unpack(bytes, header.uncompressed_page_size, decoder));
      const raw = readPlain(reader, decoder.type, dictionary.num_values, column.element.type_length);
      this.dictionary = toValues(raw, column, decoder);
    }
    const page = readPage(bytes, header, decoder);
    if (page) this.takePage(page);
  }

  /** A header does not say how long it is, and may hold long statistics. */
  private readHeader(): PageHeader {
    for (let length = 2 ** 10; ; length *= 32) {
      const reader = readerOf(this.file.read(this.position, length));
      try {
        const header = parquetHeader(reader);
        if (reader.offset >= length || !(header.compressed_page_size >= 0)) throw new Error('a page has no header');
        this.position += reader.offset;
        return header;
      } catch (error) {
        if (length > 2 ** 24) throw error;
      }
    }
  }

  private takePage({ stored, places, repetitions }: Page): void {
    this.offset = 0;
    if ('indices' in stored) {
      this.indices = places?.map((place) => (place < 0 ? -1 : stored.indices[place])) ?? stored.indices;
      this.values = gather(this.dictionary ?? [], this.indices);
    } else {
      const values = toValues(stored.values, this.column, this.decoder);
      this.indices = undefined;
      this.values = places ? gather(values, places) : values;
    }
    if (repetitions) [this.values, this.indices] = [this.toLists(this.values, repetitions), undefined];
  }

  private toLists(values: Values, repetitions: Int32Array): unknown[][] {
    const lists: unknown[][] = this.openList ? [this.openList] : [];
    for (const [i, level] of repetitions.entries()) {
      if (level === 0) lists.push([]);
      lists[lists.length - 1].push(values[i]);
    }
    this.openList = lists.pop();
    return lists;
  }
}

export function chunkOf({ columns }: RowGroup, { index }: Column): ColumnMetaData {
  const chunk = columns[index];
  if (!chunk?.meta_data || chunk.file_path) throw new Error('a column is not in the file');
  return chunk.meta_data;
}

function checkSize(bytes: number, values: number): void {
  if (bytes <= LARGEST_PAGE && values <= MOST_VALUES) return;
  throw new DataError(`one of its pages holds more than 256 MiB or ${MOST_VALUES} values; ${SMALLER_GROUPS}`);
}

function gather(values: Values, indices: Int32Array): Values {
  for (let row = 0; row < indices.length; row++) {
    if (indices[row] >= values.length) throw new Error('a page has too few values');
  }
  return values instanceof Float64Array ? gatherNumbers(values, indices) : gatherOthers(values, indices);
}

function gatherNumbers(values: Float64Array, indices: Int32Array): Float64Array {
  const gathered = new Float64Array(indices.length);
  for (let row = 0; row < indices.length; row++) gathered[row] = indices[row] < 0 ? Number.NaN : values[indices[row]];
  return gathered;
}

function gatherOthers(values: readonly unknown[], indices: Int32Array): unknown[] {
  const gathered = new Array<unknown>(indices.length);
  for (let row = 0; row < indices.length; row++) gathered[row] = indices[row] < 0 ? undefined : values[indices[row]];
  return gathered;
}
