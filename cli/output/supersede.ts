import { readSync } from 'node:fs';
import { memoryGuard } from '../../operators/node/memory.ts';
import { COLLECTION_END } from '../../src/output/geojson-writers.ts';
import type { OutputFormat } from '../../src/output/writers.ts';
import type { Identities } from './identities.ts';
import { linesOf } from './lines.ts';

/** A file whose earlier records lie from offset `start` up to `seam`, and those of this run from there up to `end`. */
export interface Grown {
  readonly fd: number;
  readonly format: OutputFormat;
  readonly start: number;
  readonly seam: number;
  readonly end: number;
}

/** The record of this run that has the last word for an id. */
interface Successor {
  readonly start: number;
  readonly length: number;

  isPlaced: boolean;
}

/**
 * The file's text, piece by piece, with each record of this run in the place of an earlier one that it stands for. `absorbed`
 * has the ids of the sessions that have become part of others.
 */
export function* superseded(file: Grown, identities: Identities, absorbed: ReadonlySet<string>): Generator<string> {
  const isCollection = file.format === 'geojson';
  yield textAt(file, 0, file.start);
  let separator = '';
  for (const record of recordsOf(file, identities, absorbed)) {
    yield isCollection ? separator + record.replace(/,?\s*$/, '') : record;
    separator = ',\n';
  }
  if (isCollection) yield COLLECTION_END;
}

function* recordsOf(file: Grown, identities: Identities, absorbed: ReadonlySet<string>): Generator<string> {
  const successors = successorsOf(file, identities);
  for (const { text } of textsOf(file, file.start, file.seam)) {
    const { id, isExpired } = identities.ofLine(text);
    const successor = id === undefined || isExpired ? undefined : successors.get(id);
    if (successor && !successor.isPlaced) yield textAt(file, successor.start, successor.length);
    if (successor) successor.isPlaced = true;
    else if (id === undefined || isExpired || !absorbed.has(id)) yield text;
  }
  for (const { text, start } of textsOf(file, file.seam, file.end)) {
    const successor = successors.get(identities.ofLine(text).id ?? '');
    if (!(successor?.isPlaced && start <= successor.start)) yield text;
  }
}

function successorsOf(file: Grown, identities: Identities): Map<string, Successor> {
  const checkMemory = memoryGuard();
  const successors = new Map<string, Successor>();
  for (const { text, start, length } of textsOf(file, file.seam, file.end)) {
    checkMemory(0, 'all records are in it, but the earlier ones that they stand for are too; give a run less input');
    const { id } = identities.ofLine(text);
    if (id !== undefined) successors.set(id, { start, length, isPlaced: false });
  }
  return successors;
}

function* textsOf(
  { fd, format }: Grown,
  from: number,
  to: number,
): Generator<{ text: string; start: number; length: number }> {
  for (const { start, bytes } of linesOf(fd, format === 'csv', from, to)) {
    const text = bytes.toString();
    // In a collection, this run has started with the comma that the last earlier feature lacked.
    if (format !== 'geojson' || text.trim() !== ',') yield { text, start, length: bytes.length };
  }
}

function textAt({ fd }: Grown, start: number, length: number): string {
  const bytes = Buffer.allocUnsafe(length);
  return bytes.toString('utf8', 0, readSync(fd, bytes, 0, length, start));
}
