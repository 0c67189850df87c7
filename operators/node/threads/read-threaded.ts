// Reading files on several threads. The main thread goes through them in order, as it would alone, and jumps over each
// piece for which a worker has an outcome that fits. So output, counts and line numbers are those of one thread.
import { closeSync, openSync } from 'node:fs';
import { EMPTY } from '../../../src/geometry/points.ts';
import type { InputReader } from '../../../src/input/input-reader.ts';
import type { SkipReason } from '../../../src/model/stats.ts';
import { type Feed, Interrupted } from '../feed.ts';
import { fileChunks } from '../sources/files.ts';
import { attempt } from '../system-errors.ts';
import { Lane } from './lane.ts';
import { type Job, type Outcome, type Piece, piecesOf } from './pieces.ts';

export interface Threading extends Job {
  readonly threads: number;
  /** The path of the workers' program. */
  readonly script: string;
}

export async function readThreaded(
  paths: readonly string[],
  feed: Feed,
  { threads, script, ...job }: Threading,
): Promise<void> {
  const files = paths.map((path) => piecesOf(path, threads));
  const shares: Piece[][] = Array.from({ length: threads }, () => []);
  let turn = 0;
  for (const pieces of files) {
    // The main thread must know a file's format before it can jump within it.
    if (pieces.length > 1) turn = 0;
    for (const piece of pieces) shares[turn++ % threads].push(piece);
  }
  const lanes = new Map<Piece, Lane>();
  for (const share of shares.slice(1).filter(({ length }) => length > 0)) {
    const lane = new Lane(script, job, share);
    for (const piece of share) lanes.set(piece, lane);
  }
  const stop = (): void => {
    for (const lane of lanes.values()) lane.stop();
  };
  feed.signal.addEventListener('abort', stop);
  try {
    for (const pieces of files) await readFile(pieces, lanes, feed);
  } finally {
    feed.signal.removeEventListener('abort', stop);
    stop();
  }
}

async function readFile(pieces: readonly Piece[], lanes: ReadonlyMap<Piece, Lane>, feed: Feed): Promise<void> {
  const [{ path }] = pieces;
  const whole = await lanes.get(pieces[0])?.take();
  if (feed.signal.aborted) throw new Interrupted(`${path} was not read to its end`);
  if (whole && accept(whole, 0, feed)) return;

  const fd = attempt(`cannot read ${path}`, () => openSync(path, 'r'));
  let reader: InputReader | undefined;
  async function* chunks(): AsyncGenerator<Uint8Array> {
    for (const piece of pieces) {
      const outcome = piece.start > 0 ? await lanes.get(piece)?.take() : undefined;
      const lines = reader?.lines;
      const jumps =
        outcome && lines && outcome.signature === lines.signature && accept(outcome, lines.counter.line, feed);
      if (jumps) lines.counter.line += outcome.lines;
      yield* fileChunks(fd, jumps ? outcome.end : piece.start, piece.end);
    }
  }
  try {
    await feed.read({ name: path, live: false, chunks: chunks() }, (opened) => {
      reader = opened;
    });
  } finally {
    closeSync(fd);
  }
}

/** Takes an outcome as if its records had been read here, unless one of them might have stopped the run. */
function accept({ geo, hulls, stats, skips, notices }: Outcome, lastLine: number, feed: Feed): boolean {
  const { builder } = feed;
  if ((geo !== undefined && builder.geo === !geo) || builder.keys.room < hulls.keys.length) return false;
  // A file without a point may be the reason for a failure, which only its reader can give.
  if (lastLine === 0 && stats.points === 0) return false;
  if (geo !== undefined) builder.useSurface(geo);
  for (const [message, level] of notices) feed.tellOnce(message, level);
  for (const { reason, cause, input, line, text } of skips) {
    builder.skip(reason, cause, { input, line: lastLine + line, text });
    stats.skipped[reason]--;
  }
  for (const [reason, count] of Object.entries(stats.skipped)) builder.stats.skipped[reason as SkipReason] += count;
  for (const name of ['points', 'survivors', 'scanned', 'bytes'] as const) builder.stats[name] += stats[name];
  for (const { key } of hulls.keys) if (key !== undefined) builder.keys.indexOf(key);
  feed.deliver(false, { coordinates: EMPTY, checked: true, reduced: hulls });
  return true;
}
