// The two commands of a group: a worker, and the merge of what the workers have stored.
import type { Observable } from 'rxjs';
import { checkName } from '../operators/node/nats/connection.ts';
import { readGroup } from '../operators/node/nats/read-group.ts';
import { work as workFor } from '../operators/node/nats/worker.ts';
import { withFeed } from '../operators/node/read-points.ts';
import { type Address, parseAddress } from '../operators/node/sources/address.ts';
import { groupingOf } from '../src/aggregate/grouping.ts';
import { planWindows } from '../src/aggregate/windows/plan.ts';
import { UsageError } from '../src/base/errors.ts';
import type { HullRecord } from '../src/model/records.ts';
import type { HullFlags } from './commands/hull.ts';
import type { MergeFlags } from './commands/merge.ts';
import type { Session } from './run.ts';
import { dependsOnOrder } from './threads.ts';

function streamOf(inputs: readonly string[]): Address {
  if (inputs.length === 1 && /^nats:/i.test(inputs[0])) return parseAddress(inputs[0], { nats: 4222 });
  throw new UsageError('--group takes one input, such as nats://host:4222/POINTS');
}

export function work(inputs: readonly string[], flags: HullFlags, session: Session): Observable<never> {
  const address = streamOf(inputs);
  const ordered = dependsOnOrder(flags);
  if (ordered)
    throw new UsageError(
      `${ordered} depends on the order of the points, which a group does not keep; leave out --group`,
    );
  const misplaced = (['serve', 'plot', 'state', 'listen', 'to', 'measures'] as const).find(
    (name) => flags[name] !== undefined,
  );
  if (misplaced)
    throw new UsageError(
      `a worker only stores hulls, so it takes no --${misplaced}; \`hullstream merge\` writes and serves them`,
    );
  const options = { ...flags, ...session, lend: true };
  const membership = {
    group: checkName('--group', flags.group ?? ''),
    grouping: groupingOf(flags.key, planWindows(flags)),
    options,
  };
  return withFeed(options, async (feed) => {
    await workFor(address, feed, membership);
    feed.builder.finish(true);
  }) as Observable<never>;
}

export function mergeGroup(inputs: readonly string[], flags: MergeFlags, session: Session): Observable<HullRecord> {
  const follow = flags.follow || flags.serve !== undefined;
  return readGroup(streamOf(inputs), { ...flags, ...session, follow, group: checkName('--group', flags.group ?? '') });
}
