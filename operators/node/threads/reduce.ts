// What a worker thread does with a piece: scan it, filter it, and keep only the hulls.

import { closeSync, openSync } from 'node:fs';
import { createHullEngine } from '../../../src/engine/hull-engine.ts';
import { HeldWindows } from '../../../src/engine/parts/held/held-windows.ts';
import { Trailing } from '../../../src/engine/parts/trailing/trailing.ts';
import { createWindows } from '../../../src/engine/parts/windows/kinds.ts';
import { BatchBuilder } from '../../../src/input/batch-builder.ts';
import { NO_FIX } from '../../../src/input/guards.ts';
import type { Input } from '../../../src/input/input.ts';
import { InputReader } from '../../../src/input/input-reader.ts';
import { type Skipped, toSettings } from '../../../src/input/settings.ts';
import { NEWLINE } from '../../../src/input/text.ts';
import type { Key } from '../../../src/model/key.ts';
import { createRun, type Run } from '../../../src/model/run.ts';
import { fileChunks } from '../sources/files.ts';
import { unpacked } from '../sources/gunzip.ts';
import { splitLines } from '../split-lines.ts';
import type { Job, Outcome, Piece } from './pieces.ts';

/** With more than so many windows and skipped records, or keys of that size, a thread stops, and leaves the rest of its piece to the main one. */
const MOST_HELD = 150_000;

/** A piece's lines are numbered from here while it is read, so that none is taken for a title above the header. */
const FAR_DOWN = 2 ** 24;

/** A thread reads at most so many chunks of the start of a file, and about so many keys. */
const MOST_PRIMED = 64;
const MOST_PRIMED_KEYS = 30_000;

/** The more keys there are, the longer the last of them takes to come. */
const KEYS_A_QUIET_CHUNK = 2500;

/** More than are ever reported one by one. */
const FIRST_SKIPS = 8;

/** Gives nothing if the piece cannot be read apart from what comes before it. It may throw for the same reason. */
export async function reduce(
  { path, start, end }: Piece,
  { options, plan, listsSkips }: Job,
): Promise<Outcome | undefined> {
  const run = createRun();
  const { stats } = run;
  const skips: Skipped[] = [];
  const notices: Outcome['notices'] = [];
  let zeros = 0;
  const onSkip = (skipped: Skipped): void => {
    const isFirst = skipped.cause === NO_FIX ? zeros++ === 0 : stats.skipped[skipped.reason] <= FIRST_SKIPS;
    if (listsSkips || isFirst) skips.push(skipped);
  };
  const onNotice: Run['notice'] = (message, level) => void notices.push([message, level]);
  const reducer = createHullEngine(plan, { createWindows, HeldWindows, Trailing }, run, () => {});
  const receiver = {
    borrows: true,
    interior: reducer.design.interior,
    skipsHeard: listsSkips ? undefined : FIRST_SKIPS,
  };
  const builder = new BatchBuilder(toSettings({ ...options, onSkip, onNotice }, receiver), run);
  const notice: Input['notice'] = (message, level) => !input.replaying && notices.push([`${path}: ${message}`, level]);
  const input: Input = { name: path, source: path, live: false, builder, notice };
  const reader = new InputReader(input, { splitter: splitLines });
  const deliver = (): void => {
    const batch = builder.take(true);
    if (batch) reducer.push(batch, Date.now());
  };

  const fd = openSync(path, 'r');
  try {
    const firstKeys = start > 0 ? await prime(reader, input, fd, start, plan.held !== undefined) : [];
    if (!firstKeys) return undefined;
    // With the keys in the main thread's order, that need not sort this one's rows again.
    if (plan.held) for (const key of firstKeys) reducer.scope.keys.slotOf(key, Date.now());
    const signature = reader.lines?.signature;
    let reached = end;
    const counted = (bytes: number): void => {
      stats.bytes += bytes;
    };
    const chunks = fileChunks(fd, start, end);
    for await (const chunk of start === 0 ? unpacked(chunks, counted) : chunks) {
      const full = reducer.design.held() + skips.length > MOST_HELD;
      if (full && start === 0) return undefined;
      const length = (full && chunk.lastIndexOf(NEWLINE) + 1) || chunk.length;
      await reader.push(chunk.subarray(0, length));
      deliver();
      if (start > 0) counted(length);
      if (!full || chunk[length - 1] !== NEWLINE) continue;
      reached = start + stats.bytes;
      break;
    }
    if (reached === Number.POSITIVE_INFINITY) await reader.end(false);
    if (start > 0 && reader.lines?.signature !== signature) return undefined;
    deliver();
    const base = start === 0 ? 0 : FAR_DOWN;
    for (const skipped of skips) skipped.line -= base;
    const lines = (reader.lines?.counter.line ?? 0) - base;
    return {
      signature,
      end: reached,
      lines,
      geo: builder.geo,
      crs: run.crs,
      hulls: reducer.share(),
      stats,
      skips,
      notices,
    };
  } finally {
    closeSync(fd);
  }
}

/**
 * Reads the start of the file without taking its points, to learn its format as the main thread does. If it `learnsKeys`, it goes
 * on while new ones come. Gives the keys that it has met, or nothing if the format cannot be read from elsewhere.
 */
async function prime(
  reader: InputReader,
  input: Input,
  fd: number,
  end: number,
  learnsKeys: boolean,
): Promise<Key[] | undefined> {
  const { names } = input.builder.keys;
  input.replaying = true;
  let chunks = 0;
  let quietChunks = 0;
  for await (const chunk of fileChunks(fd, 0, end)) {
    const known = names.length;
    await reader.push(chunk);
    quietChunks = names.length > known ? 0 : quietChunks + 1;
    const goesOn = reader.sampling || (learnsKeys && quietChunks <= names.length / KEYS_A_QUIET_CHUNK);
    if (!goesOn || ++chunks === MOST_PRIMED || names.length > MOST_PRIMED_KEYS) break;
  }
  const { lines } = reader;
  // What is left may be part of a quoted cell, and seem to have keys.
  const keys = [...names];
  reader.forgetRest();
  input.replaying = false;
  if (lines) lines.counter.line = FAR_DOWN;
  return lines?.signature === undefined ? undefined : keys;
}
