// Reading files on several threads. The main thread goes through them in order, as it would alone, and jumps over each
// piece for which a worker has an outcome that fits. So output, counts and line numbers are those of one thread.

import { closeSync, openSync } from 'node:fs';
import type { Observable } from 'rxjs';
import type { InputReader } from '../../../src/input/input-reader.ts';
import type { PointBatch } from '../../../src/model/batch.ts';
import type { SavedHulls } from '../../../src/model/saved.ts';
import type { SkipReason } from '../../../src/model/stats.ts';
import { planShare } from '../../../src/plan/plan.ts';
import { Interrupted } from '../../reading/feed.ts';
import type { NodeFeed } from '../feed.ts';
import type { RunPlan } from '../plan-run.ts';
import { checkFiles, timeoutOf } from '../read-batches.ts';
import type { NodeRun } from '../run.ts';
import { fileChunks } from '../sources/files.ts';
import { wholeFileOf } from '../sources/whole-files.ts';
import { attempt } from '../system-errors.ts';
import { withFeed } from '../with-feed.ts';
import type { Hands } from './hands.ts';
import { Lane } from './lane.ts';
import { type Job, type Outcome, type Piece, piecesOf } from './pieces.ts';

/** Gives the hulls of a piece to the run. */
type Give = (hulls: SavedHulls) => void;

/** The points that the main thread reads, and in their places, the hulls of those that the others have read. */
export function readThreaded(
  paths: readonly string[],
  { hulls, reading: options, receiver, threads }: RunPlan,
  run: NodeRun,
  hands: Hands,
): Observable<PointBatch | SavedHulls> {
  checkFiles(paths);
  timeoutOf(options);
  const plain = Object.entries(options).filter(([name, value]) => typeof value !== 'function' && name !== 'signal');
  const job = {
    options: Object.fromEntries(plain),
    plan: planShare(hulls),
    listsSkips: (options.rejects ?? options.onSkip) !== undefined,
  };
  return withFeed<SavedHulls>(options, receiver, run, async (feed, _stop, give) => {
    const files = paths.map((path) => piecesOf(path, threads, job.plan));
    await readAll(files, lanesFor(files, threads, hands, job), feed, give);
    feed.finish(false);
  });
}

/** Deals the pieces out in turn, and gives the lane of each that is not the main thread's. */
function lanesFor(files: readonly Piece[][], threads: number, hands: Hands, job: Job): Map<Piece, Lane> {
  const shares: Piece[][] = Array.from({ length: threads }, () => []);
  let turn = 0;
  for (const pieces of files) {
    // The main thread must know a file's format before it can jump within it.
    if (pieces.length > 1) turn = 0;
    for (const piece of pieces) shares[turn++ % threads].push(piece);
  }
  const lanes = new Map<Piece, Lane>();
  for (const share of shares.slice(1).filter(({ length }) => length > 0)) {
    const lane = new Lane(hands, job, share);
    for (const piece of share) lanes.set(piece, lane);
  }
  return lanes;
}

async function readAll(
  files: readonly Piece[][],
  lanes: ReadonlyMap<Piece, Lane>,
  feed: NodeFeed,
  give: Give,
): Promise<void> {
  const stop = (): void => {
    for (const lane of lanes.values()) lane.stop();
  };
  feed.signal.addEventListener('abort', stop);
  try {
    for (const pieces of files) await readFile(pieces, lanes, feed, give);
  } finally {
    feed.signal.removeEventListener('abort', stop);
    stop();
  }
}

async function readFile(
  pieces: readonly Piece[],
  lanes: ReadonlyMap<Piece, Lane>,
  feed: NodeFeed,
  give: Give,
): Promise<void> {
  const [{ path }] = pieces;
  const whole = await lanes.get(pieces[0])?.take();
  if (feed.signal.aborted) throw new Interrupted(`${path} was not read to its end`);
  if (whole && accept(whole, 0, feed, give)) return;

  const fd = attempt(`cannot read ${path}`, () => openSync(path, 'r'));
  let reader: InputReader | undefined;
  async function* chunks(): AsyncGenerator<Uint8Array> {
    for (const piece of pieces) {
      const outcome = piece.start > 0 ? await lanes.get(piece)?.take() : undefined;
      const lines = reader?.lines;
      const jumps =
        outcome && lines && outcome.signature === lines.signature && accept(outcome, lines.counter.line, feed, give);
      if (jumps) lines.counter.line += outcome.lines;
      yield* fileChunks(fd, jumps ? outcome.end : piece.start, piece.end);
    }
  }
  try {
    await feed.read({ name: path, live: false, ends: true, file: wholeFileOf(fd), chunks: chunks() }, (opened) => {
      reader = opened;
    });
  } finally {
    closeSync(fd);
  }
}

/** Takes an outcome as if its records had been read here, unless one of them might have stopped the run. */
function accept(
  { geo, crs, hulls, stats, skips, notices }: Outcome,
  lastLine: number,
  feed: NodeFeed,
  give: Give,
): boolean {
  const { builder } = feed;
  if ((geo !== undefined && builder.geo === !geo) || builder.keys.room < hulls.keys.length) return false;
  // A file without a point may be the reason for a failure, which only its reader can give.
  if (lastLine === 0 && stats.points === 0) return false;
  if (crs !== undefined && crs !== (feed.run.crs ?? crs)) return false;
  if (geo !== undefined) builder.useSurface(geo);
  if (crs !== undefined) builder.useCrs(crs);
  for (const [message, level] of notices) feed.tellOnce(message, level);
  for (const { reason, cause, input, line, text } of skips) {
    builder.skip(reason, cause, { input, line: lastLine + line, text });
    stats.skipped[reason]--;
  }
  for (const [reason, count] of Object.entries(stats.skipped)) builder.stats.skipped[reason as SkipReason] += count;
  for (const name of ['points', 'survivors', 'scanned', 'bytes'] as const) builder.stats[name] += stats[name];
  for (const { key } of hulls.keys) if (key !== undefined) builder.keys.indexOf(key);
  give(hulls);
  return true;
}
