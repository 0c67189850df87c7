import { setMaxListeners } from 'node:events';
import { statSync } from 'node:fs';
import { Readable } from 'node:stream';
import { defer, type Observable } from 'rxjs';
import { UsageError } from '../../src/base/errors.ts';
import { type Duration, duration } from '../../src/base/options.ts';
import { BatchBuilder } from '../../src/input/batch-builder.ts';
import { type FormatOptions, type Skipped, toSettings } from '../../src/input/settings.ts';
import type { PointBatch } from '../../src/model/batch.ts';
import type { Kept } from '../../src/model/saved.ts';
import { Flow } from './back-pressure.ts';
import { Feed } from './feed.ts';
import { fromTask } from './from-task.ts';
import { RejectsFile } from './sinks/rejects.ts';
import { isUrl } from './sources/address.ts';
import { clientAddress, connect } from './sources/clients.ts';
import { inspect, openFile, streamConnection } from './sources/files.ts';
import type { Threading } from './threads/read-threaded.ts';

/** A path, `'-'` for stdin, a URL such as `'mqtt://host/topic'`, or a stream of bytes or text. */
export type Source = string | AsyncIterable<Uint8Array | string>;

export interface ReadOptions extends FormatOptions, Kept {
  /** A file that gets one JSON line for each skipped record. */
  rejects?: string;
  /** Where to wait for senders: `tcp://[host]:port`, `udp://[host]:port` or `unix:PATH`. The default host is loopback. */
  listen?: string | readonly string[];
  /** Goes on reading files as they grow, also when they are truncated or rotated. */
  follow?: boolean;
  /** Gives up a connection that has been silent for so long. A client then connects again. */
  timeout?: Duration;
  /** @internal Lets threads read regular files, for a receiver that takes their hulls in place of points. */
  threading?: Threading;
  /** Ends a live input as its end would. A file that is left half read gives an `AbortError`. */
  signal?: AbortSignal;
}

/**
 * Reads points in batches. Several inputs make one stream: files in turn, and beside them all that has no end. Each
 * subscription reads anew, and unsubscribing closes the input. Bad records are skipped unless `strict` is set; `onSkip`
 * and `onNotice` tell of them.
 *
 * @example
 * readPoints('points.csv').pipe(runningHull()).subscribe(console.log);
 */
export function readPoints(input?: Source | readonly Source[], options: ReadOptions = {}): Observable<PointBatch> {
  const sources: readonly Source[] = Array.isArray(input)
    ? input
    : input !== undefined
      ? [input]
      : options.listen
        ? []
        : ['-'];
  return defer(() => {
    // A missing second file should not wait to be noticed until a long first one has been read.
    for (const source of sources) if (isPath(source)) checkFile(source, options);
    return withFeed(options, async (feed, stop) => {
      const failures: unknown[] = [];
      const fail = (error: unknown): void => {
        failures.push(error);
        stop();
      };
      await Promise.all((await start(sources, options, feed)).map((task) => task.catch(fail)));
      if (failures.length > 0) throw failures[0];
      feed.builder.finish(options.listen !== undefined || sources.some(isBroker));
      feed.deliver(false, feed.builder.takeEmpty());
    });
  });
}

/** The batches of a feed that `task` reads into, under these options. */
export function withFeed(
  options: ReadOptions,
  task: (feed: Feed, stop: () => void) => Promise<void>,
): Observable<PointBatch> {
  return fromTask(options.signal, async (stop, emit) => {
    const settings = toSettings(options);
    const rejects =
      options.rejects === undefined ? undefined : new RejectsFile(options.rejects, Boolean(options.savedState));
    if (rejects) {
      settings.onSkip = (skipped: Skipped): void => {
        rejects.add(skipped);
        options.onSkip?.(skipped);
      };
    }
    try {
      setMaxListeners(0, stop.signal);
      await task(new Feed(new BatchBuilder(settings), new Flow(), stop.signal, emit), () => stop.abort());
    } finally {
      rejects?.close();
    }
  });
}

async function start(sources: readonly Source[], options: ReadOptions, feed: Feed): Promise<Promise<void>[]> {
  const timeout =
    options.timeout === undefined ? undefined : Math.min(duration('timeout', options.timeout), 2 ** 31 - 1);
  const { threading } = options;
  if (threading)
    return [(await import('./threads/read-threaded.ts')).readThreaded(sources as string[], feed, threading)];
  const addresses = sources.filter(isUrl).map(clientAddress);
  const followed = sources.filter((source): source is string => Boolean(options.follow) && isFile(source));
  const following = followed.length > 0 ? await import('./sources/follow.ts') : undefined;
  return [
    ...addresses.map((address) => connect(address, feed, { timeout, savedState: options.savedState })),
    ...[options.listen ?? []]
      .flat()
      .map(async (url) => (await import('./sources/listen.ts')).listen(url, feed, timeout)),
    ...(following?.followAll(followed, feed, options.savedState) ?? []),
    readInTurn(
      sources.filter((source) => !isUrl(source) && !followed.includes(source as string)),
      feed,
    ),
  ];
}

async function readInTurn(sources: readonly Source[], feed: Feed): Promise<void> {
  for (const source of sources) {
    const stream = typeof source === 'string' || source instanceof Readable ? source : Readable.from(source);
    await feed.read(
      typeof stream === 'string' ? openFile(stream, feed.signal) : streamConnection('stream', stream, feed.signal),
    );
  }
}

function isPath(source: Source): source is string {
  return typeof source === 'string' && !isUrl(source);
}

function isFile(source: Source): boolean {
  return isPath(source) && source !== '-' && inspect(source).isFile();
}

function isBroker(source: Source): boolean {
  return isUrl(source) && /^(mqtt|nats)/i.test(source);
}

function checkFile(path: string, { rejects }: ReadOptions): void {
  const input = inspect(path);
  const output = rejects === undefined ? undefined : statSync(rejects, { throwIfNoEntry: false });
  if (input.isFile() && output?.ino === input.ino && output.dev === input.dev) {
    throw new UsageError(`{ rejects } ${rejects} would overwrite an input; name another file`);
  }
}
