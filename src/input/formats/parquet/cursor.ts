import type { ColumnMetaData, DecodedArray, RowGroup } from 'hyparquet';
import type { ColumnDecoder, PageHeader } from 'hyparquet/src/types.js';
import { DataError } from '../../../base/errors.ts';
import type { WholeFile } from '../../input.ts';
import {
  decompressPage,
  getMaxDefinitionLevel,
  parquetHeader,
  readColumn,
  readDataPage,
  readDataPageV2,
  readPlain,
} from './library.ts';
import type { Column } from './schema.ts';
import type { Values } from './values.ts';
import { decoderOf, toValues } from './values.ts';

/** A page is held whole, and so is a row group's chunk of a column of lists. */
const LARGEST_PAGE = 2 ** 28;
const MOST_VALUES = 2 ** 24;

export const SMALLER_GROUPS = 'write it again with smaller row groups';

/** Goes through one column, a page at a time. A null is NaN among numbers, and `undefined` among other values. */
export class Cursor {
  readonly column: Column;
  /** The values of the rows of the current page. */
  values: Values = [];
  /** For each of those, its index in the dictionary or else -1, if the page has such. */
  indices: ArrayLike<number> | undefined;
  dictionary: Values | undefined;
  /** The first row of the page that is not yet taken. */
  offset = 0;
  private readonly file: WholeFile;
  private decoder!: ColumnDecoder;
  private position = 0;
  private end = 0;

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
    if (this.column.repeated) this.readLists(chunk, Number(group.num_rows));
  }

  /** How many rows are at hand. It reads on if there are none. */
  fill(): number {
    while (this.offset === this.values.length) this.readPage();
    return this.values.length - this.offset;
  }

  private readPage(): void {
    if (this.position >= this.end) throw new Error('a column has too few values');
    const header = this.readHeader();
    const { decoder, column } = this;
    const { data_page_header: first, data_page_header_v2: second, dictionary_page_header: dictionary } = header;
    checkSize(
      Math.max(header.uncompressed_page_size, header.compressed_page_size),
      (first ?? second ?? dictionary)?.num_values ?? 0,
    );
    const bytes = this.file.read(this.position, header.compressed_page_size);
    if (bytes.length < header.compressed_page_size) throw new Error('a page is cut short');
    this.position += bytes.length;
    const unpack = (): Uint8Array =>
      decompressPage(bytes, header.uncompressed_page_size, decoder.codec, decoder.compressors);
    if (dictionary) {
      const raw = readPlain(readerOf(unpack()), decoder.type, dictionary.num_values, column.element.type_length);
      this.dictionary = toValues(raw, column, decoder);
    } else if (first) this.takePage(readDataPage(unpack(), first, decoder), first.encoding);
    else if (second) this.takePage(readDataPageV2(bytes, header, decoder), second.encoding);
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

  private takePage(
    { dataPage, definitionLevels = [] }: { dataPage: DecodedArray; definitionLevels?: number[] },
    encoding: string,
  ): void {
    const dictionary = encoding.endsWith('_DICTIONARY') ? (this.dictionary ?? []) : undefined;
    const places =
      definitionLevels.length > dataPage.length
        ? placesOf(definitionLevels, getMaxDefinitionLevel(this.column.schemaPath))
        : undefined;
    this.offset = 0;
    if (dictionary) {
      const indices = dataPage as ArrayLike<number>;
      this.indices = places?.map((place) => (place < 0 ? -1 : indices[place])) ?? indices;
      this.values = gather(dictionary, this.indices);
      return;
    }
    const values = toValues(dataPage, this.column, this.decoder);
    this.indices = undefined;
    this.values = places ? gather(values, places) : values;
  }

  private readLists(chunk: ColumnMetaData, rows: number): void {
    checkSize(Math.max(Number(chunk.total_uncompressed_size), this.end - this.position), Number(chunk.num_values));
    const reader = readerOf(this.file.read(this.position, this.end - this.position));
    const { data } = readColumn(
      reader,
      { groupStart: 0, groupRows: rows, selectStart: 0, selectEnd: rows },
      this.decoder,
    );
    this.values = data.flatMap((part) => Array.from(part as unknown[]));
    this.position = this.end;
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

function readerOf(bytes: Uint8Array): { view: DataView; offset: number } {
  return { view: new DataView(bytes.buffer, bytes.byteOffset, bytes.byteLength), offset: 0 };
}

/** For each row, where its value is among those that are not null, or -1. */
function placesOf(levels: readonly number[], defined: number): Int32Array {
  const places = new Int32Array(levels.length);
  for (let row = 0, next = 0; row < levels.length; row++) places[row] = levels[row] === defined ? next++ : -1;
  return places;
}

function gather(values: Values, indices: ArrayLike<number>): Values {
  const gathered =
    values instanceof Float64Array ? new Float64Array(indices.length) : new Array<unknown>(indices.length);
  const none = values instanceof Float64Array ? Number.NaN : undefined;
  for (let row = 0; row < indices.length; row++) {
    const index = indices[row];
    if (index >= values.length) throw new Error('a page has too few values');
    gathered[row] = index < 0 ? none : values[index];
  }
  return gathered;
}
