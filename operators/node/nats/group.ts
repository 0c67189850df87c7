// The two jobs of a group: a worker, and the merge of what the workers have stored.

import { ignoreElements, type Observable } from 'rxjs';
import { UsageError } from '../../../src/base/errors.ts';
import type { HullRecord, TrailingRecord } from '../../../src/model/records.ts';
import { groupingOf } from '../../../src/plan/grouping.ts';
import type { RunPlan } from '../plan-run.ts';
import type { Source } from '../read-batches.ts';
import type { NodeRun } from '../run.ts';
import { type Address, parseNatsAddress } from '../sources/address.ts';
import { withFeed } from '../with-feed.ts';
import { checkName } from './connection.ts';
import { type GroupOptions, readGroup } from './read-group.ts';
import { workFor } from './worker.ts';

function streamOf(sources: readonly Source[]): Address {
  const [url] = sources;
  if (sources.length === 1 && typeof url === 'string' && /^nats:/i.test(url)) return parseNatsAddress(url);
  throw new UsageError('{ group } takes one input, such as nats://host:4222/POINTS');
}

export function work(
  sources: readonly Source[],
  group: string,
  { key, hulls, reading: options }: RunPlan,
  run: NodeRun,
): Observable<never> {
  const address = streamOf(sources);

  const membership = { group: checkName('{ group }', group), grouping: groupingOf(key, hulls), options };
  return withFeed(options, { borrows: true }, run, async (feed) => {
    await workFor(address, feed, membership);
    feed.builder.finish(true);
  }).pipe(ignoreElements());
}

export function mergeGroup(
  sources: readonly Source[],
  options: GroupOptions,
  run: NodeRun,
): Observable<HullRecord | TrailingRecord> {
  checkName('{ group }', options.group);
  return readGroup(streamOf(sources), options, run);
}
