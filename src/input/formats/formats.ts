// The formats that are read. Each has a row here, and is loaded when it is met.

import type { ByteReader, Input, ReadWhole } from '../input.ts';
import type { LineFormat } from '../line-format.ts';
import type { InputFormat } from '../settings.ts';
import { hasSentence, mayHaveSentence } from './nmea/framing.ts';

/** It has a record on each line, and is told by its first lines. */
interface Lines {
  readonly kind: 'lines';
  /** `lines` has neither comments nor blank lines. */
  fits(lines: readonly string[]): boolean;
  /** False for bytes that cannot make it fit, so that it need not be loaded. */
  mayFit?(bytes: Uint8Array): boolean;
  load(): Promise<OpenLines>;
}

/** Gives no reader while it needs more lines, which it may only do if the sample is not `complete`. */
export type OpenLines = (input: Input, sample: readonly string[], complete: boolean) => LineFormat | undefined;

/** It is a text whose lines mean nothing, and is told by its start. */
interface Document {
  readonly kind: 'document';
  /** For XML: the names that its root may have. */
  readonly roots?: readonly string[];
  load(): Promise<new (input: Input) => ByteReader>;
}

/** It is read from its end, and is told by its first bytes, each taken as a character. */
interface Whole {
  readonly kind: 'whole';
  readonly start: RegExp;
  /** What it is, for a message. */
  readonly title: string;
  load(): Promise<ReadWhole>;
}

export type Format = Lines | Document | Whole;

export type FormatName = InputFormat | 'zip';

/** Of those that fit, the first is taken. */
export const FORMATS: Readonly<Record<FormatName, Format>> = {
  ndjson: {
    kind: 'lines',
    fits: (lines) => shareOf(lines, startsJson) >= 0.5,
    load: async () => (await import('./json/ndjson.ts')).openNdjson,
  },
  nmea: {
    kind: 'lines',
    // A table may keep the raw sentence in a column beside the position.
    fits: (lines) => shareOf(lines, hasSentence) >= 0.25 && !/\blat(itude)?\b/i.test(lines[0]),
    mayFit: mayHaveSentence,
    load: async () => (await import('./nmea/nmea.ts')).openNmea,
  },
  csv: { kind: 'lines', fits: () => true, load: async () => (await import('./table/table.ts')).openTable },
  json: { kind: 'document', load: async () => (await import('./json/document.ts')).JsonDocument },
  gpx: { kind: 'document', roots: ['gpx'], load: async () => (await import('./xml/gpx.ts')).GpxDocument },
  kml: {
    kind: 'document',
    roots: ['kml', 'Folder', 'Placemark'],
    load: async () => (await import('./xml/kml.ts')).KmlDocument,
  },
  tcx: {
    kind: 'document',
    roots: ['TrainingCenterDatabase'],
    load: async () => (await import('./xml/tcx.ts')).TcxDocument,
  },
  parquet: {
    kind: 'whole',
    start: /^PAR1[^\t\n\r -\xff]/,
    title: 'a Parquet file',
    load: async () => (await import('./parquet/parquet.ts')).readParquet,
  },
  zip: {
    kind: 'whole',
    // biome-ignore lint/suspicious/noControlCharactersInRegex: a signature
    start: /^PK(\x03\x04|\x05\x06)/,
    title: 'a zip archive',
    load: async () => (await import('./zip/zip.ts')).readZip,
  },
};

function shareOf(lines: readonly string[], test: (line: string) => boolean): number {
  return lines.filter(test).length / lines.length;
}

/** A logger may write a time in brackets before an NMEA sentence. */
function startsJson(line: string): boolean {
  return /^\s*(\{|\[\s*([-\d"[{\]]|null|NaN))/.test(line) && !/^\s*\[[^\]]*\]\s*[$!\\]/.test(line);
}
