import { concatMap, defer, filter, from, map } from 'rxjs';
import { drive } from '../../operators/drive.ts';
import { type RecordOptions, readRecords } from '../../operators/node/read-records.ts';
import { isUrl } from '../../operators/node/sources/address.ts';
import { inspect, nameOf } from '../../operators/node/sources/files.ts';
import { UsageError } from '../../src/base/errors.ts';
import { oneOf } from '../../src/base/options.ts';
import { Overlapper } from '../../src/engine/records/overlapper.ts';
import type { OverlapRecord } from '../../src/model/records.ts';
import { run } from '../run.ts';
import type { RunFlags } from '../session.ts';

export type OverlapFlags = RecordOptions & RunFlags;

/** Hull records in, one record for each two keys that share an area out. A hull without a key goes by its input's name. */
export function overlap(inputs: readonly string[], { only, ...flags }: OverlapFlags): Promise<void> {
  return run('overlap', inputs, flags, (session) => {
    if (inputs.some(isUrl)) throw new UsageError('overlap reads files of records, and no URL; save the records first');
    if (only !== undefined) oneOf('only', only, ['running', 'window']);
    inputs.forEach(inspect);

    return defer(() => {
      const shared = session.run;
      return from(inputs).pipe(
        concatMap((input) =>
          readRecords(input, flags, shared).pipe(map((record) => ({ ...record, key: record.key ?? nameOf(input) }))),
        ),
        filter(({ span }) => only === undefined || only === (span ? 'window' : 'running')),
        drive(
          (write: (record: OverlapRecord) => void) => new Overlapper(shared, write),
          undefined,
          () => shared.sinks.blocked,
        ),
      );
    });
  });
}
