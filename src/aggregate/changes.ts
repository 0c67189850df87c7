import { keyId } from '../model/key.ts';
import type { HullRecord, RunningRecord, WindowRecord } from '../model/records.ts';

/** Turns one whole set of records after another into the stream that a live run would have written. */
export class Changes {
  /** The latest running records, as they came. */
  finals: RunningRecord[] = [];
  private readonly counts = new Map<string, number>();
  /** For each key, its windows as they were last written. */
  private readonly windows = new Map<string, Map<WindowRecord['start'], WindowRecord>>();

  of(records: readonly HullRecord[]): HullRecord[] {
    this.finals = records.filter((record) => record.type === 'running');
    const present = new Set(
      records.map((record) => record.type === 'window' && `${keyId(record.key)} ${record.start}`),
    );
    return records.flatMap((record) =>
      record.type === 'window' ? this.ofWindow(record, present) : this.ofRunning(record),
    );
  }

  private ofRunning({ final: _, ...record }: RunningRecord): HullRecord[] {
    if (record.count === (this.counts.get(keyId(record.key)) ?? 0)) return [];
    this.counts.set(keyId(record.key), record.count);
    return [record];
  }

  private ofWindow(record: WindowRecord, present: ReadonlySet<unknown>): HullRecord[] {
    const id = keyId(record.key);
    const written = this.windows.get(id) ?? new Map<WindowRecord['start'], WindowRecord>();
    this.windows.set(id, written);
    const last = written.get(record.start);
    if (last?.count === record.count) return [];
    const absorbed = [...written.values()].filter(
      ({ start }) => start > record.start && start <= record.end && !present.has(`${id} ${start}`),
    );
    for (const { start } of absorbed) written.delete(start);
    const replaces = [
      ...(last?.replaces ?? []),
      ...absorbed.flatMap((old) => [`${old.start}`, ...(old.replaces ?? [])]),
    ];
    const revised = { ...record, revision: last ? last.revision + 1 : 0, ...(replaces.length > 0 && { replaces }) };
    written.set(record.start, revised);
    return [revised];
  }
}
