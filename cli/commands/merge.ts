import { concatMap, concatWith, filter, from, type Observable, of } from 'rxjs';
import { drive } from '../../operators/drive.ts';
import { headOf } from '../../operators/node/head.ts';
import { type RecordOptions, readRecords } from '../../operators/node/read-records.ts';
import type { NodeRun } from '../../operators/node/run.ts';
import { isUrl } from '../../operators/node/sources/address.ts';
import { inspect } from '../../operators/node/sources/files.ts';
import { isState } from '../../operators/node/state/format.ts';
import { UsageError } from '../../src/base/errors.ts';
import { END_OF_INPUT, Merger } from '../../src/engine/records/merger.ts';
import { parseConditions } from '../../src/input/values/conditions.ts';
import { checkMergeable } from '../../src/model/hull-records.ts';
import type { CommandRecord, HullRecord, TrailingRecord } from '../../src/model/records.ts';
import { recordFilter } from '../../src/output/record-filter.ts';
import type { DescribeOptions } from '../../src/plan/plan.ts';
import { checkFields } from '../output/known-columns.ts';
import { run } from '../run.ts';
import type { ServeFlags } from '../serve/server.ts';
import type { RunFlags, Session } from '../session.ts';

export type MergeFlags = RecordOptions & DescribeOptions & RunFlags & ServeFlags & { group?: string; where?: string[] };

/** Hull records in, one record for each key and window out. */
export function merge(inputs: readonly string[], flags: MergeFlags): Promise<void> {
  let keyFields: string[] = [];
  const takeKeyFields = async (shown: RunFlags): Promise<void> => {
    keyFields = await keyFieldsOfStates(inputs);
    if (keyFields.length > 0) shown.key = keyFields;
  };
  const compose = async (session: Session): Promise<Observable<CommandRecord>> => {
    const conditions = (flags.where ?? []).flatMap((text) =>
      parseConditions(text, undefined, undefined, ['start', 'end']),
    );
    checkFields(
      'where',
      conditions.map(({ field }) => field),
      'merge',
      { ...flags, key: keyFields },
    );
    return (await merged(inputs, flags, session)).pipe(filter(recordFilter(conditions, keyFields)));
  };
  return run('merge', inputs, flags, compose, takeKeyFields);
}

async function merged(
  inputs: readonly string[],
  flags: MergeFlags,
  session: Session,
): Promise<Observable<HullRecord | TrailingRecord>> {
  const { group, serve, only } = flags;
  if (group === undefined && (flags.follow || inputs.some(isUrl))) {
    throw new UsageError('merge takes a URL, or --follow, only with --group');
  }
  if (group === undefined && only === 'trailing') {
    throw new UsageError('merge passes over trailing records, so --only trailing would leave nothing; leave it out');
  }
  if (serve !== undefined) await (await import('../serve/server.ts')).serve(flags, session);
  if (group === undefined) return mergeFiles(inputs, flags, session.run);
  const { mergeGroup } = await import('../../operators/node/nats/group.ts');
  return mergeGroup(inputs, { ...flags, group, follow: flags.follow || serve !== undefined }, session.run);
}

/** The fields that gave the keys, if the states among the inputs agree on them. */
async function keyFieldsOfStates(inputs: readonly string[]): Promise<string[]> {
  const states = inputs.filter((path) => isState(headOf(path)));
  if (states.length === 0) return [];
  const { keyFieldsOf } = await import('../../operators/node/state/state-records.ts');
  const [first, ...others] = states.map(keyFieldsOf);
  return others.every((fields) => fields.join() === first.join()) ? first : [];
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
