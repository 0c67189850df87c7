import { setTimeout } from 'node:timers/promises';
import type { Observable } from 'rxjs';
import { DataError, UsageError } from '../../../src/base/errors.ts';
import { Changes } from '../../../src/engine/records/changes.ts';
import { createReducer } from '../../../src/engine/reducer.ts';
import type { HullRecord, TrailingRecord } from '../../../src/model/records.ts';
import type { Share } from '../../../src/model/saved.ts';
import type { DescribeOptions } from '../../../src/plan/plan.ts';
import { fromTask } from '../../reading/from-task.ts';
import type { EndpointOptions } from '../endpoints.ts';
import { refusalOf } from '../refusals.ts';
import type { NodeRun } from '../run.ts';
import type { Address } from '../sources/address.ts';
import { keepConnected } from '../sources/reconnect.ts';
import { systemError } from '../system-errors.ts';
import { currentHead } from './commit.ts';
import { consumerInfo, withStream } from './connection.ts';
import { type Head, Store } from './store.ts';

/** The least wait between two looks at a group, in milliseconds. */
const POLLING_TIME = 500;

export interface GroupOptions extends DescribeOptions, EndpointOptions {
  group: string;
  /** Goes on giving the records that change, until the run is stopped. */
  follow?: boolean;
}

/** The merged records of a group of workers. */
export function readGroup(
  address: Address,
  options: GroupOptions,
  run: NodeRun,
): Observable<HullRecord | TrailingRecord> {
  return fromTask(run.signal, async ({ signal }, emit) => {
    const snapshots = new Snapshots(options, run);
    if (!options.follow) {
      const records = await withStream({ address, endpoint: options, signal }, async (link) => {
        const all = await snapshots.next(await Store.open(link, options.group));
        if (all?.length && !(await consumerInfo(link, options.group)))
          run.notice(`the consumer of the group ${options.group} is gone, so no later message is counted`, 'warning');
        return all;
      }).catch((error) => {
        throw error instanceof DataError || error instanceof UsageError
          ? error
          : systemError(`cannot read ${address.name}`, refusalOf(error) ?? error);
      });
      records?.forEach(emit);
      return;
    }
    const changes = new Changes();
    await keepConnected(address.name, { signal, run }, (line) =>
      withStream({ address, endpoint: options, signal, line }, async (link) => {
        const store = await Store.open(link, options.group);
        if (!(await store.read())) throw new Error(`no worker has joined the group ${options.group}`);
        line.opened();
        while (!signal.aborted) {
          const started = Date.now();
          const records = await snapshots.next(store);
          if (records) changes.of(records).forEach(emit);
          await setTimeout(Math.max(POLLING_TIME, 2 * (Date.now() - started)), undefined, { signal }).catch(() => {});
          await run.sinks.blocked;
        }
      }),
    );
    changes.finals.forEach(emit);
  });
}

class Snapshots {
  private readonly options: GroupOptions;
  private readonly run: NodeRun;
  private loaded = new Map<string, Share | undefined>();
  private revision = -1;

  constructor(options: GroupOptions, run: NodeRun) {
    this.run = run;
    this.options = options;
  }

  /** All the records of the group, unless its head is as it was the last time. */
  async next(store: Store): Promise<(HullRecord | TrailingRecord)[] | undefined> {
    for (let tried = -1; ; ) {
      const { head, number } = await currentHead(store);
      if (number === this.revision) return undefined;
      if (number === tried)
        throw new DataError(
          `the bucket ${store.bucket} has lost a part; count the stream anew under another { group }`,
        );
      const hulls = await Promise.all(head.parts.map((part) => this.loaded.get(part.id) ?? store.load(part)));
      this.loaded = new Map(head.parts.map(({ id }, i) => [id, hulls[i]]));
      tried = number;
      // A part that is gone was merged into one that a later head lists.
      if (hulls.includes(undefined)) continue;
      this.revision = number;
      return this.recordsOf(head, hulls as Share[]);
    }
  }

  private recordsOf({ grouping }: Head, parts: readonly Share[]): (HullRecord | TrailingRecord)[] {
    const { measures, maxVertices } = this.options;
    const records: (HullRecord | TrailingRecord)[] = [];
    const reducer = createReducer({ measures, maxVertices }, grouping, this.run, (record) => records.push(record));
    for (const part of parts) reducer.absorb(part, Date.now());
    Array.from(reducer.finish(true));
    this.run.stats.points = records.reduce((sum, { type, count }) => sum + (type === 'running' ? count : 0), 0);
    return records;
  }
}
