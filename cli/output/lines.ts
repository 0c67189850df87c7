import { readSync } from 'node:fs';
import { tryParse } from '../../src/base/json.ts';

/** A record of a file, with its newline if it has one. */
export interface Line {
  readonly start: number;

  readonly bytes: Buffer;
}

const CHUNK_BYTES = 2 ** 20;
const [NEWLINE, QUOTE] = [10, 34];

/** The lines of a file from offset `start` up to `end`. In CSV, a newline between quotes ends none. */
export function* linesOf(fd: number, isCsv: boolean, start: number, end: number): Generator<Line> {
  let rest = Buffer.alloc(0);
  let restStart = start;
  for (let position = start; position < end; ) {
    const chunk = Buffer.allocUnsafe(Math.min(Math.max(CHUNK_BYTES, rest.length), end - position));
    const length = readSync(fd, chunk, 0, chunk.length, position);
    if (length === 0) break;
    position += length;
    rest = Buffer.concat([rest, chunk.subarray(0, length)]);
    for (let lineEnd = endOfLine(rest, isCsv); lineEnd > 0; lineEnd = endOfLine(rest, isCsv)) {
      yield { start: restStart, bytes: rest.subarray(0, lineEnd) };
      restStart += lineEnd;
      rest = rest.subarray(lineEnd);
    }
  }
  if (rest.length > 0) yield { start: restStart, bytes: rest };
}

/** The offset after the first line, or 0 if that has no end. */
function endOfLine(bytes: Buffer, isCsv: boolean): number {
  if (!isCsv) return bytes.indexOf(NEWLINE) + 1;
  let isQuoted = false;
  for (let at = 0; at < bytes.length; at++) {
    if (bytes[at] === QUOTE) isQuoted = !isQuoted;
    else if (bytes[at] === NEWLINE && !isQuoted) return at + 1;
  }
  return 0;
}

/** The cells of a row of CSV, without their quotes. */
export function cellsOf(row: string): string[] {
  const cells = row.replace(/^\ufeff|\r?\n$/g, '').matchAll(/(?:^|,)(?:"([^"]*(?:""[^"]*)*)"|([^,]*))/gy);
  return Array.from(cells, ([, quoted, bare]) => quoted?.replaceAll('""', '"') ?? bare);
}

/** A line of JSON as any of our formats has it: alone, after a separator byte, or before a comma. */
export function jsonOf(line: string): unknown {
  return tryParse(line.replaceAll('\x1e', '').trimEnd().replace(/,$/, ''));
}
