import { Observable, type OperatorFunction } from 'rxjs';
import { DataError, UsageError } from '../src/base/errors.ts';
import { BatchBuilder } from '../src/input/batch-builder.ts';
import { type FormatOptions, toSettings } from '../src/input/settings.ts';
import { copyBytes, encodeText } from '../src/input/text.ts';
import type { PointBatch } from '../src/model/batch.ts';
import { createRun } from '../src/model/run.ts';
import { Feed, type FeedRun } from './reading/feed.ts';
import { fromTask } from './reading/from-task.ts';
import { Inbox } from './reading/inbox.ts';
import { PacedSource } from './reading/paced-source.ts';
import { Queue } from './reading/queue.ts';
import { chunksOf, WEB } from './reading/web.ts';

/** The options of `parsePoints`. */
export interface ParseOptions extends FormatOptions {
  /** Each chunk holds whole records, as a WebSocket's messages do, and a bad one costs only itself. */
  messages?: boolean;
}

/** What was emitted, as it waits to be read. */
type Item = { chunk: Uint8Array } | { message: Uint8Array | Blob } | { file: Blob } | { fault: unknown };

const MESSAGES = { name: 'message', source: 'message' };

const MOST_INVALID_AT_FIRST = 3;

const NEVER_BEHIND: FeedRun['sinks'] = { blocked: undefined };

/**
 * The command's reader, for any runtime: it finds the format, the fields and the times, and gives batches of points. Chunks
 * of bytes or text make one input, each `Blob` is one, and any other value is a message that is parsed already.
 * Bad records are skipped; `onSkip` and `onNotice` tell of them.
 *
 * @example
 * of('x,y\n0,0\n4,', '0\n0,3\n').pipe(parsePoints(), runningHull(), map(({ area }) => area)); // 6
 */
export function parsePoints(options: ParseOptions = {}): OperatorFunction<unknown, PointBatch> {
  toSettings(options);
  return (source) =>
    new Observable<PointBatch>((subscriber) => {
      const items = new Queue<Item>();
      const toItem = itemMaker(options.messages ?? false);
      let failure: { error: unknown } | undefined;
      const batches = fromTask<PointBatch>(undefined, async ({ signal }, emit) => {
        const run = { ...createRun(options), sinks: NEVER_BEHIND };
        const feed = new Feed(
          WEB,
          new BatchBuilder(toSettings(options, { marksStored: options.time !== undefined }), run),
          run,
          signal,
          emit,
        );
        await readAll(items, feed, () => failure !== undefined).catch((error) => {
          failure ??= { error };
        });
        if (failure) throw failure.error;
        feed.finish(false);
      });
      subscriber.add(() => items.abandon());
      batches.subscribe(subscriber);
      return source.subscribe({
        next: (value) => {
          const caughtUp = items.push(toItem(value));
          if (source instanceof PacedSource) source.caughtUp = caughtUp;
        },
        error: (error) => {
          failure = { error };
          items.end();
        },
        complete: () => items.end(),
      });
    });
}

/** What is emitted may be changed once that returns, so it is copied at once. */
function itemMaker(messages: boolean): (value: unknown) => Item {
  // A text may be cut between the two halves of a character.
  let half = '';
  return (value) => {
    if (typeof value === 'string' && !messages) {
      const text = half + value;
      half = /[\ud800-\udbff]$/.test(text.slice(-1)) ? text.slice(-1) : '';
      return { chunk: encodeText(half ? text.slice(0, -1) : text) };
    }
    if (value instanceof Blob) return messages ? { message: value } : { file: value };
    const bytes = typeof value === 'string' ? encodeText(value) : bytesOf(value);
    if (bytes) return messages ? { message: bytes } : { chunk: bytes };
    try {
      return {
        message: encodeText(JSON.stringify(value ?? null, (_, part) => (typeof part === 'bigint' ? `${part}` : part))),
      };
    } catch {
      return { fault: new DataError('it cannot be written as JSON; expected plain data, with no circle in it') };
    }
  };
}

function bytesOf(value: unknown): Uint8Array | undefined {
  if (value instanceof ArrayBuffer) return copyBytes(new Uint8Array(value));
  return ArrayBuffer.isView(value)
    ? copyBytes(new Uint8Array(value.buffer, value.byteOffset, value.byteLength))
    : undefined;
}

async function readAll(items: Queue<Item>, feed: Feed, hasFailed: () => boolean): Promise<void> {
  const { onSkip, onNotice, strict } = feed.builder.settings;
  const { stats } = feed.builder;
  // Where no one listens, options that fit few messages or none would leave the stream silent for ever.
  const isUnheard = !onSkip && !onNotice;
  let misfits = 0;
  const isFatal = (error: unknown): boolean =>
    Boolean(strict) || (isUnheard && error instanceof UsageError && ++misfits > stats.points);
  const inbox = new Inbox(feed, isFatal);
  for (let next = await items.peek(); next && !feed.signal.aborted; next = await items.peek()) {
    const item = next.value;
    if ('chunk' in item) {
      await feed.read({
        name: 'stream',
        live: true,
        ends: true,
        chunks: chunksAtHead(items),
        get tears(): boolean {
          return hasFailed();
        },
      });
      continue;
    }
    items.shift();
    if ('fault' in item && strict) throw item.fault;
    if ('fault' in item) feed.reject('message', MESSAGES.name, item.fault);
    else if ('file' in item) {
      const name = 'name' in item.file ? String(item.file.name) : 'blob';
      await feed.read({ name, live: false, ends: true, chunks: chunksOf(item.file.stream()) });
      if (!('file' in (items.waitingValue ?? {}))) feed.endStored();
    } else {
      const { message } = item;
      await inbox.post(MESSAGES, message instanceof Blob ? new Uint8Array(await message.arrayBuffer()) : message);
      if (isUnheard && feed.builder.placed + stats.points === 0 && stats.skipped.invalid >= MOST_INVALID_AT_FIRST)
        feed.finish(false);
    }
  }
  await inbox.close();
}

async function* chunksAtHead(items: Queue<Item>): AsyncGenerator<Uint8Array> {
  for (let next = await items.peek(); next && 'chunk' in next.value; next = await items.peek()) {
    items.shift();
    yield next.value.chunk;
  }
}
