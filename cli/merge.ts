import { catchError, concat, concatMap, defer, from, ignoreElements, tap, throwError } from 'rxjs';
import { inspect } from '../operators/node/files.ts';
import { type RecordOptions, readRecords } from '../operators/node/read-records.ts';
import type { DescribeOptions } from '../src/describe.ts';
import { Merger } from '../src/merger.ts';
import { type RunFlags, run } from './run.ts';

export type MergeFlags = Omit<RecordOptions & DescribeOptions, 'stats'> & RunFlags;

/** Hull records in, one record for each key and window out. */
export function merge(inputs: readonly string[], flags: MergeFlags): Promise<void> {
  return run(inputs, flags, (session) => {
    const options = { ...flags, ...session };
    const merger = new Merger(options);
    inputs.forEach(inspect);
    const observer = { next: merger.add.bind(merger), complete: () => merger.endInput() };
    return concat(
      from(inputs).pipe(
        concatMap((input) => readRecords(input, options).pipe(tap(observer))),
        ignoreElements(),
        catchError((error) =>
          concat(
            merger.records(false),
            throwError(() => error),
          ),
        ),
      ),
      defer(() => merger.records(true)),
    );
  });
}
