import { catchError, concat, concatMap, defer, from, ignoreElements, tap, throwError } from 'rxjs';
import { type RecordOptions, readRecords } from '../../operators/node/read-records.ts';
import { isUrl } from '../../operators/node/sources/address.ts';
import { inspect } from '../../operators/node/sources/files.ts';
import type { DescribeOptions } from '../../src/aggregate/describe.ts';
import { Merger } from '../../src/aggregate/merger.ts';
import { UsageError } from '../../src/base/errors.ts';
import { type RunFlags, run } from '../run.ts';
import type { ServeFlags } from '../serve/server.ts';

export type MergeFlags = Omit<RecordOptions & DescribeOptions, 'stats'> & RunFlags & ServeFlags & { group?: string };

/** Hull records in, one record for each key and window out. */
export function merge(inputs: readonly string[], flags: MergeFlags): Promise<void> {
  return run(inputs, flags, async (session) => {
    if (flags.group === undefined && (flags.follow || inputs.some(isUrl)))
      throw new UsageError('merge takes a URL, or --follow, only with --group');
    if (flags.serve !== undefined) await (await import('../serve/server.ts')).serve(flags, session);
    if (flags.group !== undefined) return (await import('../group.ts')).mergeGroup(inputs, flags, session);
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
