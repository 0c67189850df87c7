import { setImmediate } from 'node:timers/promises';
import type { Feed } from '../reading/feed.ts';
import type { Platform } from '../reading/platform.ts';
import type { NodeRun } from './run.ts';
import { gunzip, unpacked } from './sources/gunzip.ts';
import { createSpool } from './sources/whole-files.ts';
import { splitLines } from './split-lines.ts';
import { systemError } from './system-errors.ts';

export type NodeFeed = Feed<NodeRun>;

export const NODE: Platform = {
  splitter: splitLines,
  unpacked,
  gunzip,
  spool: createSpool,
  letOthersRun: () => setImmediate(),
  after(milliseconds: number, act: () => void): () => void {
    const timer = setTimeout(act, milliseconds).unref();
    return () => clearTimeout(timer);
  },
  readError: (name, cause) => systemError(`cannot read ${name}`, cause),
};
