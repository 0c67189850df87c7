// One data page, of either version: its levels, and its values as they are stored.

import type { DecodedArray } from 'hyparquet';
import type { ColumnDecoder, PageHeader } from 'hyparquet/src/types.js';
import { readHybrid } from './hybrid.ts';
import {
  alpDecode,
  byteStreamSplit,
  decompressPage,
  deltaBinaryUnpack,
  deltaByteArray,
  deltaLengthByteArray,
  getMaxDefinitionLevel,
  getMaxRepetitionLevel,
  readPlain,
} from './library.ts';

export interface Page {
  /** In a column of lists: for each entry, 0 if it starts a row. */
  readonly repetitions: Int32Array | undefined;
  /** For each entry, where its value is among the stored ones, or -1 for a null. Missing if there is no null. */
  readonly places: Int32Array | undefined;
  /** The stored values, or else their indices in the dictionary. */
  readonly stored: { values: DecodedArray } | { indices: Int32Array };
}

interface Parts {
  readonly repetitions: Uint8Array;
  readonly definitions: Uint8Array;
  readonly values: Uint8Array;
}

export function readPage(bytes: Uint8Array, header: PageHeader, decoder: ColumnDecoder): Page | undefined {
  const { num_values: count, encoding } = header.data_page_header ?? header.data_page_header_v2 ?? {};
  if (count === undefined || encoding === undefined) return undefined;
  const [repeated, defined] = [getMaxRepetitionLevel(decoder.schemaPath), getMaxDefinitionLevel(decoder.schemaPath)];
  const parts = header.data_page_header
    ? partsOfVersion1(unpack(bytes, header.uncompressed_page_size, decoder), repeated > 0, defined > 0)
    : partsOfVersion2(bytes, header, decoder);
  const places = placesOf(parts.definitions, defined, count);
  const present = places ? (places.findLast((place) => place >= 0) ?? -1) + 1 : count;
  return {
    repetitions: repeated > 0 ? readHybrid(parts.repetitions, bitsOf(repeated), count) : undefined,
    places,
    stored: encoding.endsWith('_DICTIONARY')
      ? { indices: readHybrid(parts.values.subarray(1), parts.values[0] ?? 0, present) }
      : { values: present > 0 ? readValues(parts.values, encoding, present, decoder) : [] },
  };
}

export function unpack(bytes: Uint8Array, length: number, { codec, compressors }: ColumnDecoder): Uint8Array {
  return length === 0 ? new Uint8Array(0) : decompressPage(bytes, length, codec, compressors);
}

export function readerOf(bytes: Uint8Array): { view: DataView; offset: number } {
  return { view: new DataView(bytes.buffer, bytes.byteOffset, bytes.byteLength), offset: 0 };
}

/** Each kind of level that the column has comes after its length. */
function partsOfVersion1(page: Uint8Array, repeated: boolean, optional: boolean): Parts {
  let rest = page;
  const [repetitions, definitions] = [repeated, optional].map((isThere) => {
    const end = isThere ? 4 + readerOf(rest).view.getUint32(0, true) : 0;
    const levels = rest.subarray(4, end);
    rest = rest.subarray(end);
    return levels;
  });
  return { repetitions, definitions, values: rest };
}

/** The header has the lengths of the levels, which are not compressed. */
function partsOfVersion2(bytes: Uint8Array, header: PageHeader, decoder: ColumnDecoder): Parts {
  const second = header.data_page_header_v2;
  const middle = second?.repetition_levels_byte_length ?? 0;
  const end = middle + (second?.definition_levels_byte_length ?? 0);
  const rest = bytes.subarray(end);
  return {
    repetitions: bytes.subarray(0, middle),
    definitions: bytes.subarray(middle, end),
    values:
      second?.is_compressed === false ? rest : unpack(rest, header.uncompressed_page_size - Math.max(end, 0), decoder),
  };
}

function bitsOf(most: number): number {
  return 32 - Math.clz32(most);
}

function placesOf(definitions: Uint8Array, defined: number, count: number): Int32Array | undefined {
  if (defined === 0 || isOneRun(definitions, defined, count)) return undefined;
  const levels = readHybrid(definitions, bitsOf(defined), count);
  let present = 0;
  for (let i = 0; i < count; i++) levels[i] = levels[i] === defined ? present++ : -1;
  return present < count ? levels : undefined;
}

/** True for the usual levels of a column that may have nulls, and has none. */
function isOneRun(bytes: Uint8Array, level: number, count: number): boolean {
  let at = 0;
  let header = 2 * count;
  for (; header >= 128; header >>>= 7) if (bytes[at++] !== (header % 128) + 128) return false;
  return bytes[at] === header && bytes[at + 1] === level;
}

function readValues(
  bytes: Uint8Array,
  encoding: string,
  count: number,
  { type, element }: ColumnDecoder,
): DecodedArray {
  const reader = readerOf(bytes);
  if (encoding === 'PLAIN') return readPlain(reader, type, count, element.type_length);
  if (encoding === 'RLE') return Array.from(readHybrid(bytes.subarray(4), 1, count), Boolean);
  if (encoding === 'BYTE_STREAM_SPLIT') return byteStreamSplit(reader, count, type, element.type_length);
  if (encoding === 'ALP') return alpDecode(reader, count, type);
  if (encoding === 'DELTA_BINARY_PACKED') {
    const numbers = type === 'INT32' ? new Int32Array(count) : new BigInt64Array(count);
    deltaBinaryUnpack(reader, count, numbers);
    return numbers;
  }
  const texts = new Array<Uint8Array>(count);
  if (encoding === 'DELTA_LENGTH_BYTE_ARRAY') deltaLengthByteArray(reader, count, texts);
  else if (encoding === 'DELTA_BYTE_ARRAY') deltaByteArray(reader, count, texts);
  else throw new Error(`the encoding ${encoding} is not known`);
  return texts;
}
