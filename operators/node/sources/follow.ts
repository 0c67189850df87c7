// Following a file that grows, is truncated or is rotated.

import { closeSync, type FSWatcher, fstatSync, openSync, readdirSync, readSync, statSync, watch } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import { setImmediate } from 'node:timers/promises';
import { UsageError } from '../../../src/base/errors.ts';
import { BLOCK_BYTES } from '../../../src/input/framer.ts';
import type { SavedState } from '../../../src/model/run.ts';
import { isGzip } from '../../reading/gzip.ts';
import type { NodeFeed } from '../feed.ts';
import { Bookmark, lastBytes, type Mark, stillHolds } from '../state/bookmark.ts';
import { attempt } from '../system-errors.ts';
import { rotationsAfter } from './rotations.ts';

/** Not every file system tells of changes, so the file is also looked at so often, in milliseconds. */
const POLLING_TIME = 200;

/** A file that was rotated is read until it has been quiet for so long, for writers that are slow to let go of it. */
const GRACE = 1000;

export function followAll(
  paths: readonly string[],
  feed: NodeFeed,
  savedState: SavedState | undefined,
): Promise<void>[] {
  const marks: Record<string, Mark> = { ...savedState?.restored('files') };
  savedState?.keep('files', () => marks);
  return paths.map((path) => follow(path, feed, savedState, marks));
}

async function follow(
  path: string,
  feed: NodeFeed,
  savedState: SavedState | undefined,
  marks: Record<string, Mark>,
): Promise<void> {
  const id = resolve(path);
  let resumed = marks[id] && findMarked(path, marks[id]);
  if (marks[id]?.position && resumed === undefined)
    feed.tell(
      `${path}: it was replaced, so it is read from its start; what the old file gained, and any file in between, is not read`,
    );
  let next = path;
  while (!feed.signal.aborted) {
    const fd = resumed ?? attempt(`cannot read ${next}`, () => openSync(next, 'r'));
    const inode = String(fstatSync(fd, { bigint: true }).ino);
    const mark = resumed === undefined ? { ...marks[id], inode, position: 0, before: '' } : { ...marks[id], inode };
    marks[id] = mark;
    resumed = undefined;
    try {
      const chunks = growth(path, fd, { ...mark }, feed.signal);
      await feed.read({
        name: path,
        live: true,
        tears: true,
        chunks,
        memory: mark,
        bookmark: savedState && new Bookmark(savedState, mark),
      });
      if (!feed.signal.aborted) next = inodeAt(path)?.inode === inode ? path : successorOf(path, fd, feed);
    } finally {
      closeSync(fd);
    }
  }
}

/** The file that came after the one that was read. That is not the present one if there have been several rotations. */
function successorOf(path: string, fd: number, feed: NodeFeed): string {
  for (const rotation of rotationsAfter(path, fstatSync(fd).mtimeMs)) {
    const fate = rotation.packed ? 'it is packed, so it is not read; read it in a run of its own' : 'it is read first';
    feed.tell(`${path}: ${rotation.path} was rotated out unread, and ${fate}`);
    if (!rotation.packed) return rotation.path;
  }
  return path;
}

/** Opens the file of a mark. If it was rotated while no run was looking, it has another name in the same folder. */
function findMarked(path: string, { inode, position, before }: Mark): number | undefined {
  const folder = dirname(path);
  const names = inodeAt(path)?.inode === inode ? [] : attempt(`cannot read ${folder}`, () => readdirSync(folder));
  const rotated = names.map((name) => join(folder, name)).filter((other) => inodeAt(other)?.inode === inode);
  for (const candidate of [...rotated, path]) {
    const fd = attempt(`cannot read ${candidate}`, () => openSync(candidate, 'r'));
    if (stillHolds(fd, position, Buffer.from(before, 'base64'))) return fd;
    closeSync(fd);
  }
  return undefined;
}

function inodeAt(path: string): { inode: string; empty: boolean } | undefined {
  try {
    const stats = statSync(path, { bigint: true });
    return stats.isFile() ? { inode: String(stats.ino), empty: stats.size === 0n } : undefined;
  } catch {
    return undefined;
  }
}

/** The bytes of one file as they come, until it is truncated or replaced. A chunk ends at the mark. */
async function* growth(path: string, fd: number, mark: Mark, signal: AbortSignal): AsyncGenerator<Uint8Array> {
  const buffer = Buffer.allocUnsafe(BLOCK_BYTES);
  let before: Buffer = Buffer.alloc(0);
  let wake: (() => void) | undefined;
  const onChange = (): void => wake?.();
  const watcher = tryWatch(path, onChange);
  const timer = setInterval(onChange, POLLING_TIME);
  signal.addEventListener('abort', onChange);
  try {
    for (let position = 0, busyAt = 0; !signal.aborted; ) {
      // A writer goes on with the old file until it has opened the new one.
      const present = inodeAt(path);
      const replaced =
        present &&
        present.inode !== mark.inode &&
        (!present.empty || rotationsAfter(path, fstatSync(fd).mtimeMs).length > 0);
      const room = position < mark.position ? Math.min(mark.position - position, buffer.length) : buffer.length;
      const bytes = buffer.subarray(0, readSync(fd, buffer, 0, room, position));
      if (!replaced || bytes.length > 0) busyAt = Date.now();
      if (!stillHolds(fd, position, before) || Date.now() - busyAt > GRACE) return;
      if (position === 0 && isGzip(bytes)) throw new UsageError('{ follow } cannot follow gzip; leave it out');
      position += bytes.length;
      before = lastBytes(before, bytes);
      if (bytes.length > 0) yield bytes;
      await (bytes.length > 0
        ? setImmediate()
        : new Promise<void>((resolve) => {
            wake = resolve;
          }));
    }
  } finally {
    signal.removeEventListener('abort', onChange);
    clearInterval(timer);
    watcher?.close();
  }
}

function tryWatch(path: string, onChange: () => void): FSWatcher | undefined {
  try {
    return watch(path, onChange).on('error', onChange);
  } catch {
    return undefined;
  }
}
