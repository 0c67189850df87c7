import { filter, type Observable } from 'rxjs';
import type { Keyed, Spelt, WithKey } from '../option-types.ts';
import { findingSinks } from './back-pressure.ts';
import { checkEndpoints } from './endpoints.ts';
import { checkFileRoles } from './file-roles.ts';
import type { ReadHullsOptions } from './hull-options.ts';
import { type Source, sourcesOf } from './read-batches.ts';
import { startRun } from './run.ts';
import type { RunRecord } from './run-hulls.ts';
import { runHulls } from './run-hulls.ts';
import { sendRecords } from './sinks/send.ts';

/**
 * All that the command does: reads the input, and gives its running, window and trailing records, and its alerts. The
 * options are the flags, in camel case. Each subscription is a run of its own.
 *
 * @example
 * readHulls('boats.csv', { key: 'id', window: '1h', only: 'window' }).pipe(count()); // 4
 */
export function readHulls<Text extends string = string>(
  input: Source | readonly Source[] | undefined,
  options: Spelt<ReadHullsOptions, Text> & WithKey,
): Observable<Keyed<RunRecord>>;
export function readHulls<Text extends string = string>(
  input?: Source | readonly Source[],
  options?: Spelt<ReadHullsOptions, Text>,
): Observable<RunRecord>;
export function readHulls(input?: Source | readonly Source[], options: ReadHullsOptions = {}): Observable<RunRecord> {
  return findingSinks((sinks) => {
    const sources = sourcesOf(input, options);
    checkFileRoles(sources, options);
    checkEndpoints(sources, options);
    return runHulls(sources, options, startRun(options, sinks)).pipe(
      filter(({ type }) => options.only === undefined || type === options.only),
      sendRecords(options, sinks),
    );
  });
}
