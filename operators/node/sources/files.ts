import { closeSync, constants, createReadStream, fstatSync, openSync, readSync, type Stats, statSync } from 'node:fs';
import { addAbortSignal, type Readable } from 'node:stream';
import { setImmediate } from 'node:timers/promises';
import { isatty, ReadStream } from 'node:tty';
import { BLOCK_BYTES } from '../../../src/input/framer.ts';
import { NEWLINE } from '../../../src/input/text.ts';
import type { Connection } from '../../reading/feed.ts';
import { attempt, systemError } from '../system-errors.ts';
import { pipeChunks } from './pipe.ts';
import { wholeFileOf } from './whole-files.ts';

export function nameOf(path: string): string {
  return path === '-' ? 'stdin' : path;
}

/** @throws DataError if there is nothing to read at `path`. */
export function inspect(path: string): Stats {
  const doing = `cannot read ${nameOf(path)}`;
  const stats = attempt(doing, () => (path === '-' ? fstatSync(0) : statSync(path)));
  if (stats.isDirectory()) throw systemError(doing, { code: 'EISDIR' });
  return stats;
}

/** Opens a file, a named pipe, a device, or stdin for `-`. */
export function openFile(path: string, signal: AbortSignal): Connection {
  const name = nameOf(path);
  const stats = inspect(path);
  const piped = stats.isFIFO() || stats.isSocket();
  if (path === '-' && !stats.isFile() && !piped) return streamConnection(name, process.stdin, signal);
  // Opening a pipe that has no writer yet would otherwise block, and signals with it.
  const flags = constants.O_RDONLY | (stats.isFIFO() ? constants.O_NONBLOCK : 0);
  const fd = path === '-' ? 0 : attempt(`cannot read ${name}`, () => openSync(path, flags));
  if (stats.isFile()) return { name, live: false, ends: true, file: wholeFileOf(fd), chunks: toEnd(fd) };
  if (piped) return { name, live: true, ends: true, chunks: pipeChunks(fd, signal) };
  return streamConnection(name, isatty(fd) ? new ReadStream(fd) : createReadStream('', { fd }), signal);
}

export function streamConnection(name: string, stream: Readable, signal: AbortSignal): Connection {
  return { name, live: true, ends: true, chunks: addAbortSignal(signal, stream) };
}

/** Counted over all files, so that many short ones let signals in too. */
let reads = 0;

async function* toEnd(fd: number): AsyncGenerator<Uint8Array> {
  try {
    yield* fileChunks(fd, null);
  } finally {
    if (fd !== 0) closeSync(fd);
  }
}

/**
 * The bytes from `start` up to `end`. A `start` of null is wherever the file stands. It reads into one buffer without the
 * thread pool, and lets timers and signals in between every few reads. A full buffer is given up to its last newline, which
 * spares the reader a block for the line that it would cut.
 */
export async function* fileChunks(
  fd: number,
  start: number | null,
  end = Number.POSITIVE_INFINITY,
): AsyncGenerator<Uint8Array> {
  const buffer = Buffer.allocUnsafe(BLOCK_BYTES);
  for (let position = start ?? 0, rest = 0; ; ) {
    const wanted = Math.min(buffer.length - rest, end - position);
    const length = rest + (wanted > 0 ? readSync(fd, buffer, rest, wanted, start === null ? null : position) : 0);
    if (length === 0) return;
    position += length - rest;
    const afterLine = length === buffer.length ? buffer.lastIndexOf(NEWLINE) + 1 : 0;
    const given = afterLine > length / 2 ? afterLine : length;
    yield buffer.subarray(0, given);
    buffer.copyWithin(0, given, length);
    rest = length - given;
    if (++reads % 16 === 0) await setImmediate();
  }
}
