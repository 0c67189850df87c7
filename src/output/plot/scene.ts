import { type Key, keyId } from '../../model/key.ts';
import { Latest } from '../../model/latest.ts';
import type { AlertRecord, CommandRecord, RunningRecord, TrailingRecord, WindowRecord } from '../../model/records.ts';
import { Reservoir } from '../../model/reservoir.ts';
import { Verdict } from '../verdict.ts';

/** So many keys are drawn, as many of the latest windows, and as many of the first alerts. */
const MOST_DRAWN = 1000;
const MOST_AREAS = 20_000;
const MOST_DOTS = 6000;

/** What the chart of areas needs of a window. */
export type WindowArea = Pick<WindowRecord, 'key' | 'percent' | 'start' | 'end' | 'area'>;

/** All that a plot shows of a run. It stays small, however long that is. */
export class Scene {
  readonly sample: Reservoir = new Reservoir(MOST_DOTS);
  /** By the keys' ids, in the order in which they came. */
  readonly keys: Map<string, Key | undefined> = new Map();
  readonly running: Latest<RunningRecord> = new Latest();
  /** Trailing hulls are drawn as windows are. */
  readonly windows: Latest<WindowRecord | TrailingRecord> = new Latest(MOST_DRAWN);
  readonly areas: Latest<WindowArea> = new Latest(MOST_AREAS);
  readonly alerts: AlertRecord[] = [];
  readonly alertCounts: Record<AlertRecord['event'], number> = { exit: 0, enter: 0, growth: 0 };
  readonly verdict: Verdict = new Verdict();
  geo = false;
  /** True if some keys are not drawn. */
  crowded = false;

  add(record: CommandRecord): void {
    this.verdict.record(record);
    if (record.type === 'alert') {
      this.alertCounts[record.event]++;
      if (this.alerts.length < MOST_DRAWN) this.alerts.push(record);
    }
    if (!('perimeter' in record)) return;
    this.geo ||= record.geo === true;
    const id = keyId(record.key);
    if (this.keys.size < MOST_DRAWN) this.keys.set(id, record.key);
    if (!this.keys.has(id)) this.crowded = true;
    else if (record.type === 'running') this.running.set(record, record);
    else this.addWindow(record);
  }

  get hasAllWindows(): boolean {
    return this.windows.size < MOST_DRAWN;
  }

  get hasAllAreas(): boolean {
    return this.areas.size < MOST_AREAS;
  }

  private addWindow(record: WindowRecord | TrailingRecord): void {
    const { key, percent, start, end, area } = record;
    this.windows.set(record, record);
    if (record.type === 'window') this.areas.set(record, { key, percent, start, end, area });
  }
}
