import { keyId } from '../../model/key.ts';
import { Latest } from '../../model/latest.ts';
import type { HullRecord, RunningRecord, TrailingRecord, WindowRecord } from '../../model/records.ts';

type AnyRecord = HullRecord | TrailingRecord;

/** What must be known of a record that was written. */
type Written = Pick<WindowRecord, 'type' | 'key' | 'start' | 'end' | 'count' | 'revision' | 'replaces'>;

/** Turns one whole set of records after another into the stream that a live run would have written. */
export class Changes {
  /** The latest running and trailing records, as they came. */
  finals: AnyRecord[] = [];
  private readonly others = new Latest<string>();
  private windows = new Latest<Written>();

  /** The windows of each key must be in order of time. */
  of(records: readonly AnyRecord[]): AnyRecord[] {
    const before = this.windows;
    const vanished = this.vanishedFrom(records);
    this.finals = records.filter((record) => record.type !== 'window');
    this.windows = new Latest();
    return records.flatMap((record): AnyRecord[] =>
      record.type === 'window' ? this.ofWindow(record, before.get(record), vanished) : this.ofOther(record),
    );
  }

  private ofOther({ final: _, ...record }: RunningRecord | TrailingRecord): AnyRecord[] {
    const state = `${record.count} ${'end' in record ? record.end : ''}`;
    if (record.count === 0 || this.others.get(record) === state) return [];
    this.others.set(record, state);
    return [record];
  }

  private ofWindow(record: WindowRecord, last: Written | undefined, vanished: Map<string, Written[]>): AnyRecord[] {
    if (last?.count === record.count) {
      this.windows.set(record, last);
      return [];
    }
    const replaces = [...(last?.replaces ?? [])];
    const own = vanished.get(keyId(record.key)) ?? [];
    for (let old = own.at(-1); old && old.start <= record.end; old = own.at(-1)) {
      for (const start of [`${old.start}`, ...(old.replaces ?? [])]) replaces.push(start);
      own.pop();
    }
    const revised = { ...record, revision: last ? last.revision + 1 : 0, ...(replaces.length > 0 && { replaces }) };
    const { type, key, start, end, count, revision } = revised;
    this.windows.set(record, { type, key, start, end, count, revision, replaces });
    return [revised];
  }

  /** For each key, the sessions that were written and are now part of others, the latest first. */
  private vanishedFrom(records: readonly AnyRecord[]): Map<string, Written[]> {
    const present = new Latest<true>();
    for (const record of records) present.set(record, true);
    const vanished = new Map<string, Written[]>();
    for (const written of [...this.windows.values()].reverse()) {
      if (present.get(written)) continue;
      const own = vanished.get(keyId(written.key)) ?? [];
      vanished.set(keyId(written.key), own);
      own.push(written);
    }
    return vanished;
  }
}
