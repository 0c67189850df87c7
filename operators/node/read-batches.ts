import { Readable } from 'node:stream';
import type { Observable } from 'rxjs';
import { UsageError } from '../../src/base/errors.ts';
import { type Duration, duration } from '../../src/base/options.ts';
import type { Receiver } from '../../src/input/settings.ts';
import type { PointBatch } from '../../src/model/batch.ts';
import type { EndpointOptions } from './endpoints.ts';
import type { NodeFeed } from './feed.ts';
import type { NodeRun } from './run.ts';
import { type Address, isUrl } from './sources/address.ts';
import { clientAddress, connect } from './sources/clients.ts';
import { inspect, nameOf, openFile, streamConnection } from './sources/files.ts';
import { type FeedOptions, withFeed } from './with-feed.ts';

/** A path, `'-'` for stdin, a URL such as `'mqtt://host/topic'`, or a stream of bytes or text. */
export type Source = string | AsyncIterable<Uint8Array | string>;

/** The options of `readPoints`. */
export interface ReadOptions extends FeedOptions, EndpointOptions {
  /** Where to wait for senders: `tcp://[host]:port`, `udp://[host]:port` or `unix:PATH`. The default host is loopback. */
  listen?: string | readonly string[];
  /** Goes on reading files as they grow, also when they are truncated or rotated. */
  follow?: boolean;
  /** Gives up a connection that has been silent for so long. A client then connects again. */
  timeout?: Duration;
  /** Ends a live input as its end would. A file that is left half read gives an `AbortError`. */
  signal?: AbortSignal;
}

/** With no input and nowhere to listen, it is stdin. */
export function sourcesOf(input: Source | readonly Source[] | undefined, { listen }: ReadOptions): readonly Source[] {
  if (input === undefined) return listen ? [] : ['-'];
  return Array.isArray(input) ? input : [input as Source];
}

/** The size of the sources, if all are regular files that are read to their end. */
export function storedBytes(
  sources: readonly Source[],
  { follow, listen }: Pick<ReadOptions, 'follow' | 'listen'>,
): number | undefined {
  if (follow || listen || !sources.every(isPath)) return undefined;
  const all = sources.map(inspect);
  return all.every((stats) => stats.isFile()) ? all.reduce((sum, { size }) => sum + size, 0) : undefined;
}

/** A missing second file should not wait to be noticed until a long first one has been read. */
export function checkFiles(sources: readonly Source[]): void {
  sources.filter(isPath).forEach(inspect);
}

/** Reads files in turn, and beside them all that has no end. */
export function readBatches(
  sources: readonly Source[],
  options: ReadOptions,
  receiver: Receiver,
  run: NodeRun,
): Observable<PointBatch> {
  checkFiles(sources);
  return withFeed(options, receiver, run, async (feed, stop) => {
    const failures: unknown[] = [];
    const fail = (error: unknown): void => {
      failures.push(error);
      stop();
    };
    await Promise.all((await start(sources, options, feed)).map((task) => task.catch(fail)));
    if (failures.length > 0) throw failures[0];
    feed.finish(options.listen !== undefined || sources.some(isBroker));
  });
}

export function timeoutOf({ timeout }: ReadOptions): number | undefined {
  return timeout === undefined ? undefined : Math.min(duration('timeout', timeout), 2 ** 31 - 1);
}

async function start(sources: readonly Source[], options: ReadOptions, feed: NodeFeed): Promise<Promise<void>[]> {
  const timeout = timeoutOf(options);
  const { savedState } = feed.run;
  const addresses = sources.filter(isUrl).map(clientAddress);
  warnOfUnread(addresses, feed);
  const followed = sources.filter((source): source is string => Boolean(options.follow) && isFile(source));
  const following = followed.length > 0 ? await import('./sources/follow.ts') : undefined;
  const listened = [options.listen ?? []].flat();
  const others = sources.filter((source) => !isUrl(source) && !followed.includes(source as string));
  for (const name of [...sources.filter(isPath).map(nameOf), ...listened])
    feed.run.sources.set(name, { name, connected: true });
  return [
    ...addresses.map((address) =>
      connect(address, feed, { ...options, timeout, clientId: clientIdOf(address, addresses, options) }),
    ),
    ...listened.map(async (url) => (await import('./sources/listen.ts')).listen(url, feed, timeout)),
    ...(following?.followAll(followed, feed, savedState) ?? []),
    readInTurn(others, feed),
  ];
}

/** A state knows a broker by its URL, so an edit of that starts afresh, and leaves behind what waited there. */
function warnOfUnread(addresses: readonly Address[], feed: NodeFeed): void {
  const known = feed.run.savedState?.sections().filter(isUrl) ?? [];
  const read = addresses.map((address) => (address.servers ?? [address]).map(({ name }) => name));
  const hasNew = read.some((names) => isBroker(names[0]) && !known.some((name) => names.includes(name)));
  for (const name of hasNew ? known : []) {
    if (!read.flat().includes(name))
      feed.tell(`the state has its place in ${name}, which this run does not read; what waits there is not counted`);
  }
}

/** A broker lets only one connection have an id, so a second topic there gets `ID-2`. */
function clientIdOf(address: Address, all: readonly Address[], { clientId }: ReadOptions): string | undefined {
  const turn =
    all.filter(({ scheme, host }) => scheme.startsWith('mqtt') && host === address.host).indexOf(address) + 1;
  return clientId !== undefined && turn > 1 ? `${clientId}-${turn}` : clientId;
}

async function readInTurn(sources: readonly Source[], feed: NodeFeed): Promise<void> {
  for (const source of sources) {
    useUp(source);
    const stream = typeof source === 'string' || source instanceof Readable ? source : Readable.from(source);
    await feed.read(
      typeof stream === 'string' ? openFile(stream, feed.signal) : streamConnection('stream', stream, feed.signal),
    );
  }
}

const usedUp: WeakSet<object> = new WeakSet();

/** A stream or a generator gives its bytes once. A second reading would pass for an empty input. */
function useUp(source: Source): void {
  if (typeof source === 'string' || !(source instanceof Readable || 'getReader' in source || 'next' in source)) return;
  if (usedUp.has(source) || (source instanceof Readable && source.readableEnded))
    throw new UsageError(
      'this stream has been read already; make a new one for each subscription with defer(), or share() the points',
    );
  usedUp.add(source);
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
