import { statSync } from 'node:fs';
import { Readable } from 'node:stream';
import { Observable } from 'rxjs';
import type { PointBatch } from '../../src/batch.ts';
import { UsageError } from '../../src/errors.ts';
import { Intake } from '../../src/reading/intake.ts';
import { type FormatOptions, type Skipped, toSettings } from '../../src/reading/settings.ts';
import { Feed } from './feed.ts';
import { inspect, openFile, streamConnection } from './files.ts';
import { RejectsFile } from './rejects.ts';
import { Flow } from './valve.ts';

/** A path, `'-'` for stdin, or a stream of bytes or text. */
export type Source = string | AsyncIterable<Uint8Array | string>;

export interface ReadOptions extends FormatOptions {
  /** A file that gets one JSON line for each skipped record. */
  rejects?: string;
  /** Ends a live input as its end would. A file that is left half read gives an `AbortError`. */
  signal?: AbortSignal;
}

/**
 * Reads points in batches. Several inputs make one stream. Each subscription reads anew, and unsubscribing closes the
 * input. Bad records are skipped unless `strict` is set; `onSkip` and `onNotice` tell of them.
 *
 * @example
 * readPoints('points.csv').pipe(runningHull()).subscribe(console.log);
 */
export function readPoints(input: Source | readonly Source[] = '-', options: ReadOptions = {}): Observable<PointBatch> {
  const sources: readonly Source[] = Array.isArray(input) ? input : [input];
  return new Observable<PointBatch>((subscriber) => {
    const stop = new AbortController();
    const abort = (): void => stop.abort();
    if (options.signal?.aborted) abort();
    options.signal?.addEventListener('abort', abort);
    readAll(sources, options, new Flow(), stop.signal, (batch) => subscriber.next(batch)).then(
      () => subscriber.complete(),
      (error) => subscriber.error(error),
    );
    return () => {
      options.signal?.removeEventListener('abort', abort);
      abort();
    };
  });
}

async function readAll(
  sources: readonly Source[],
  options: ReadOptions,
  flow: Flow,
  signal: AbortSignal,
  emit: (batch: PointBatch) => void,
): Promise<void> {
  const settings = toSettings(options);
  // A missing second file should not wait to be noticed until a long first one has been read.
  for (const source of sources) if (typeof source === 'string') checkFile(source, options);
  const rejects = options.rejects === undefined ? undefined : new RejectsFile(options.rejects);
  if (rejects) {
    settings.onSkip = (skipped: Skipped): void => {
      rejects.add(skipped);
      options.onSkip?.(skipped);
    };
  }
  try {
    const feed = new Feed(new Intake(settings), flow, signal, emit);
    for (const source of sources) {
      const stream = typeof source === 'string' || source instanceof Readable ? source : Readable.from(source);
      await feed.read(
        typeof stream === 'string' ? openFile(stream, signal) : streamConnection('stream', stream, signal),
      );
    }
    feed.intake.finish();
    const empty = feed.intake.takeEmpty();
    if (empty) emit(empty);
  } finally {
    rejects?.close();
  }
}

function checkFile(path: string, { rejects }: ReadOptions): void {
  const input = inspect(path);
  const output = rejects === undefined ? undefined : statSync(rejects, { throwIfNoEntry: false });
  if (input.isFile() && output?.ino === input.ino && output.dev === input.dev) {
    throw new UsageError(`--rejects ${rejects} would overwrite an input; name another file`);
  }
}
