import { concatMap, concatWith, defer, from, type Observable, of } from 'rxjs';
import { drive } from '../../operators/drive.ts';
import { type RecordOptions, readRecords } from '../../operators/node/read-records.ts';
import type { NodeRun } from '../../operators/node/run.ts';
import { isUrl } from '../../operators/node/sources/address.ts';
import { inspect } from '../../operators/node/sources/files.ts';
import { UsageError } from '../../src/base/errors.ts';
import type { DescribeOptions } from '../../src/engine/records/describe.ts';
import { END_OF_INPUT, Merger } from '../../src/engine/records/merger.ts';
import { checkMergeable } from '../../src/model/hull-records.ts';
import type { HullRecord } from '../../src/model/records.ts';
import { run, runOf } from '../run.ts';
import type { ServeFlags } from '../serve/server.ts';
import type { RunFlags } from '../session.ts';

export type MergeFlags = RecordOptions & DescribeOptions & RunFlags & ServeFlags & { group?: string };

/** Hull records in, one record for each key and window out. */
export function merge(inputs: readonly string[], flags: MergeFlags): Promise<void> {
  return run('merge', inputs, flags, async (session) => {
    const { group, serve, only } = flags;
    if (group === undefined && (flags.follow || inputs.some(isUrl))) {
      throw new UsageError('merge takes a URL, or --follow, only with --group');
    }
    if (group === undefined && only === 'trailing') {
      throw new UsageError('merge passes over trailing records, so --only trailing would leave nothing; leave it out');
    }
    if (serve !== undefined) await (await import('../serve/server.ts')).serve(flags, session);
    if (group === undefined) return defer(() => mergeFiles(inputs, flags, runOf(session)));
    const { mergeGroup } = await import('../../operators/node/nats/group.ts');
    const follow = flags.follow || serve !== undefined;
    return defer(() => mergeGroup(inputs, { ...flags, group, follow }, runOf(session)));
  });
}

function mergeFiles(inputs: readonly string[], flags: MergeFlags, shared: NodeRun): Observable<HullRecord> {
  inputs.forEach(inspect);
  return from(inputs).pipe(
    concatMap((input) =>
      readRecords(input, { ...flags, inspect: checkMergeable }, shared).pipe(concatWith(of(END_OF_INPUT))),
    ),
    drive(
      (write: (record: HullRecord) => void) => new Merger(flags, shared, write),
      undefined,
      () => shared.sinks.blocked,
    ),
  );
}
