import { gunzip, unpacked } from '../../operators/node/sources/gunzip.ts';
import { createSpool } from '../../operators/node/sources/whole-files.ts';
import { splitLines } from '../../operators/node/split-lines.ts';
import { toPoints } from '../../src/geometry/points.ts';
import { BatchBuilder } from '../../src/input/batch-builder.ts';
import { InputReader } from '../../src/input/input-reader.ts';
import { toSettings } from '../../src/input/settings.ts';
import { createRun } from '../../src/model/run.ts';
import { cut } from './points.js';

/**
 * Reads text or bytes as a file called `in`, in pieces of the given `sizes`, and gives all that came of it. A `live` input
 * falls silent after each piece. Skipped records are only counted unless it `listens`. `interior` is a table of points to throw away.
 */
export async function read(content, { sizes = [65536], live = false, listens = true, interior, ...options } = {}) {
  const [skips, notices] = [[], []];
  const notice = (message) => notices.push(message);
  const onSkip = listens ? (skip) => skips.push(skip) : undefined;
  const builder = new BatchBuilder(
    toSettings({ ...options, onSkip, onNotice: notice }, { ...options, interior: () => interior }),
    createRun({ onNotice: notice }),
  );
  const files = { spool: createSpool, unpacked, gunzip, pause: async () => {} };
  const reader = new InputReader({ name: 'in', source: 'in', live, builder, notice }, { splitter: splitLines, files });
  for (const piece of cut(new Uint8Array(Buffer.from(content)), sizes)) {
    await reader.push(piece);
    if (live) reader.endSampling();
  }
  await reader.end(false);
  builder.finish();
  const batch = builder.take(true);
  return {
    points: toPoints(batch?.coordinates ?? []),
    keys: batch?.keys && Array.from(batch.keys, (key) => batch.keyNames[key]),
    times: batch?.times && [...batch.times],
    geo: batch?.geo,
    skips,
    skipped: skips.map(({ line, reason }) => `${line} ${reason}`),
    notices,
    counts: builder.stats.skipped,
    inside: batch?.inside ?? 0,
    scanned: builder.stats.scanned,
  };
}

export const pointsOf = async (content, options) => (await read(content, options)).points;
