import type { SourceStatus } from '../../operators/node/run.ts';
import type { KeyStatus } from '../../src/engine/alerts.ts';
import type { Point } from '../../src/geometry/points.ts';
import type { Key } from '../../src/model/key.ts';
import { keyId } from '../../src/model/key.ts';
import { Latest } from '../../src/model/latest.ts';
import type {
  AlertRecord,
  OutputRecord,
  RunningRecord,
  TrailingRecord,
  WindowRecord,
} from '../../src/model/records.ts';
import type { Stats } from '../../src/model/stats.ts';
import type { Outline } from '../../src/output/outlines.ts';
import { History, type SavedHistory } from './history.ts';

const MOST_WINDOWS = 300;
const MOST_ALERTS = 100;
const MOST_DOTS = 3000;

export interface Dot {
  point: Point;
  key: Key | undefined;
}

/** The event `start`, which tells a page to forget what it has. The records follow it. */
export interface Start {
  tiles?: string;
  history: SavedHistory;
  keys: KeyStatus[];
}

/** The event `backdrop`, which comes once the surface is known. */
export interface Backdrop {
  outlines: Outline[];
  axes?: readonly string[];
}

/** The event `tick`. */
export interface Tick {
  time: number;
  stats: Stats;
  /** Points a second. */
  rate: number;
  ended: boolean;
  dots: Dot[];
  sources: SourceStatus[];
  /** Those that have changed. */
  keys: KeyStatus[];
}

/** What a page shows. The server keeps one to start new pages from, and each page keeps its own. */
export class Board {
  readonly running: Map<string, RunningRecord> = new Map();
  readonly windows: Latest<WindowRecord> = new Latest(MOST_WINDOWS);
  readonly trailing: Map<string, TrailingRecord> = new Map();
  readonly keys: Map<string, KeyStatus> = new Map();
  readonly alerts: AlertRecord[] = [];
  readonly alertCounts: Record<AlertRecord['event'], number> = { exit: 0, enter: 0, growth: 0 };
  dots: Dot[] = [];
  history: History = new History();
  latest: Tick | undefined;
  backdrop: Backdrop = { outlines: [] };

  add(record: OutputRecord): void {
    const id = keyId(record.key);
    if (record.type === 'running' && record.expired) this.forget(id);
    else if (record.type === 'running' && isWidest(record, this.running.get(id))) this.running.set(id, record);
    if (record.type === 'window') this.windows.set(record, record);
    if (record.type === 'trailing' && !record.expired) this.trailing.set(id, record);
    if (record.type !== 'alert') return;
    if (this.alerts.push(record) > MOST_ALERTS) this.alerts.shift();
    this.alertCounts[record.event]++;
  }

  update(statuses: readonly KeyStatus[]): void {
    for (const status of statuses) this.keys.set(keyId(status.key), status);
  }

  /** How many keys have left their fences. */
  get outside(): number {
    let count = 0;
    for (const { outside } of this.keys.values()) count += Number(outside);
    return count;
  }

  /** The keys in each zone, for every zone. */
  get occupants(): Map<string, (Key | undefined)[]> {
    const zones = new Map<string, (Key | undefined)[]>();
    for (const { zone } of this.backdrop.outlines) if (zone !== undefined) zones.set(zone, []);
    for (const { key, zones: names } of this.keys.values()) for (const name of names) zones.get(name)?.push(key);
    return zones;
  }

  tick(tick: Tick): void {
    this.latest = tick;
    this.update(tick.keys);
    this.dots = [...this.dots, ...tick.dots].filter(({ key }) => this.running.has(keyId(key))).slice(-MOST_DOTS);
    if (!tick.ended || tick.dots.length > 0) this.history.add(tick.time, this.running);
  }

  /** Its alerts stay, as things that have happened. */
  private forget(id: string): void {
    this.running.delete(id);
    this.keys.delete(id);
    this.trailing.delete(id);
    this.history.series.delete(id);
    this.windows.deleteKey(id);
  }
}

/** Of a key's percent hulls, the page shows the largest. */
function isWidest({ percent = 100 }: RunningRecord, shown: RunningRecord | undefined): boolean {
  return percent >= (shown?.percent ?? 0);
}
