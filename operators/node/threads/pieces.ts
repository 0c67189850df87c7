// Cutting files into pieces for threads, and what passes between the threads.

import { closeSync, openSync, readSync } from 'node:fs';
import { wholeFormatOf } from '../../../src/input/formats/start.ts';
import type { FormatOptions, Skipped } from '../../../src/input/settings.ts';
import { NEWLINE } from '../../../src/input/text.ts';
import type { Share } from '../../../src/model/saved.ts';
import type { Stats } from '../../../src/model/stats.ts';
import type { HullPlan } from '../../../src/plan/plan.ts';
import { isGzip } from '../../reading/gzip.ts';
import { inspect } from '../sources/files.ts';
import { attempt } from '../system-errors.ts';
import { SHORTEST_PIECE } from './plan.ts';

/** The main thread reads about so many bytes while the others start, for one hull and for many. */
const HEAD_START = { oneHull: 80e6, manyHulls: 14e6 };

/** A longer piece would make the filters no better, and leave more to do again if it fails. */
const LONGEST_PIECE = 2 ** 28;

/** A thread may keep a row of the kernel for each line of its piece. So those that are read at once have at most so many bytes together. */
const LONGEST_HELD_ROUND = 320e6;

/** Whole lines of a file. The last piece has no end. */
export interface Piece {
  readonly path: string;
  readonly start: number;
  readonly end: number;
}

/** What every piece is read under. */
export interface Job {
  readonly options: FormatOptions;
  readonly plan: HullPlan;
  /** True if every skipped record is wanted, and not just their number. */
  readonly listsSkips: boolean;
}

/** What came of a piece. Lines count from its start. */
export interface Outcome {
  /** The reader's signature all through the piece, unless that is a whole file. */
  readonly signature?: string;
  /** Short of the piece's end if it held too much. */
  readonly end: number;
  readonly lines: number;
  readonly geo: boolean | undefined;
  readonly crs: string | undefined;
  readonly hulls: Share;
  readonly stats: Stats;
  readonly skips: Skipped[];
  readonly notices: [message: string, level: 'warning' | 'detail'][];
}

/** The pieces of a file, as many for each thread. The first is longer, since its thread runs already. */
export function piecesOf(path: string, threads: number, { keyed, windows, held }: HullPlan): Piece[] {
  const { size } = inspect(path);
  const lanes = Math.min(threads, Math.floor(size / SHORTEST_PIECE));
  const round = held ? LONGEST_HELD_ROUND : lanes * LONGEST_PIECE;
  const count = lanes < 2 ? 1 : lanes * Math.ceil(size / round);
  const starts = new Set([0]);
  const fd = attempt(`cannot read ${path}`, () => openSync(path, 'r'));
  const buffer = Buffer.allocUnsafe(count > 1 ? 2 ** 20 : 0);
  const bytesAt = (position: number): Buffer => buffer.subarray(0, readSync(fd, buffer, 0, buffer.length, position));
  const isPacked = isGzip(bytesAt(0)) || wholeFormatOf(bytesAt(0)) !== undefined;
  for (let i = isPacked ? count : 1; i < count; i++) {
    const lead = Math.min(keyed || windows ? HEAD_START.manyHulls : HEAD_START.oneHull, size / 3);
    const position = Math.floor(lead + ((size - lead) * i) / count);
    const newline = bytesAt(position).indexOf(NEWLINE);
    if (newline >= 0) starts.add(position + newline + 1);
  }
  closeSync(fd);
  return [...starts].map((start, i, all) => ({ path, start, end: all[i + 1] ?? Number.POSITIVE_INFINITY }));
}
