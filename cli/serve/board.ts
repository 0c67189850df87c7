import type { Point } from '../../src/geometry/points.ts';
import type { Key } from '../../src/model/key.ts';
import { keyId } from '../../src/model/key.ts';
import { Latest } from '../../src/model/latest.ts';
import type { AlertRecord, OutputRecord, RunningRecord, WindowRecord } from '../../src/model/records.ts';
import type { Stats } from '../../src/model/stats.ts';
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
  fences: { key?: Key; plane?: Point[]; globe?: Point[] }[];
  history: SavedHistory;
  /** The ids of the keys that are outside their fences. */
  outside: string[];
}

/** The event `tick`. */
export interface Tick {
  time: number;
  stats: Stats;
  /** Points a second. */
  rate: number;
  ended: boolean;
  dots: Dot[];
}

/** What a page shows. The server keeps one to start new pages from, and each page keeps its own. */
export class Board {
  readonly running: Map<string, RunningRecord> = new Map();
  readonly windows: Latest<WindowRecord> = new Latest(MOST_WINDOWS);
  readonly outside: Set<string> = new Set();
  readonly alerts: AlertRecord[] = [];
  readonly alertCounts: Record<AlertRecord['event'], number> = { exit: 0, enter: 0, growth: 0 };
  dots: Dot[] = [];
  history: History = new History();
  latest: Tick | undefined;

  add(record: OutputRecord): void {
    const id = keyId(record.key);
    if (record.type === 'running' && record.expired) this.forget(id);
    else if (record.type === 'running') this.running.set(id, record);
    if (record.type === 'window') this.windows.set(record, record);
    if (record.type !== 'alert') return;
    if (this.alerts.push(record) > MOST_ALERTS) this.alerts.shift();
    this.alertCounts[record.event]++;
    if (record.event === 'exit') this.outside.add(id);
    if (record.event === 'enter') this.outside.delete(id);
  }

  tick(tick: Tick): void {
    this.latest = tick;
    this.dots = [...this.dots, ...tick.dots].filter(({ key }) => this.running.has(keyId(key))).slice(-MOST_DOTS);
    if (!tick.ended || tick.dots.length > 0) this.history.add(tick.time, this.running);
  }

  /** Its alerts stay, as things that have happened. */
  private forget(id: string): void {
    this.running.delete(id);
    this.outside.delete(id);
    this.history.series.delete(id);
    this.windows.deleteKey(id);
  }
}
