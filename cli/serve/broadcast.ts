import type { ServerResponse } from 'node:http';
import type { Progress } from '../../operators/node/hull-options.ts';
import type { NodeRun, SourceStatus } from '../../operators/node/run.ts';
import type { KeyStatus } from '../../src/engine/alerts.ts';
import type { PointBatch } from '../../src/model/batch.ts';
import { keyId } from '../../src/model/key.ts';
import type { OutputRecord } from '../../src/model/records.ts';
import { Reservoir } from '../../src/model/reservoir.ts';
import type { Stats } from '../../src/model/stats.ts';
import { Board, type Start, type Tick } from './board.ts';

const TICK = 500;
const DOTS_PER_TICK = 500;

/** A page that is this many bytes behind is cut off. It connects again, and starts from the present. */
const MOST_BEHIND = 2 ** 23;
const MOST_PAGES = 64;

/** Keeps the board of a run, and sends its changes to the open pages as server-sent events. */
export class Broadcast {
  readonly board: Board = new Board();
  private readonly run: NodeRun;
  private readonly tiles: string | undefined;
  private progress: Progress | undefined;
  /** The keys that have changed since the last tick. */
  private readonly moved = new Map<string, KeyStatus>();
  /** The surface and the axes that the backdrop was made for. */
  private setting = '';
  /** Each page, and how far behind it may be. */
  private readonly pages = new Map<ServerResponse, number>();
  private sample: Reservoir = new Reservoir(4 * DOTS_PER_TICK);
  private timer: NodeJS.Timeout;
  private pending = '';
  private ended = false;

  constructor(run: NodeRun, tiles: string | undefined) {
    this.run = run;
    this.tiles = tiles;
    this.timer = setTimeout(() => this.tick(), TICK / 5).unref();
  }

  get stats(): Stats {
    return this.run.stats;
  }

  get sources(): SourceStatus[] {
    return Array.from(this.run.sources.values(), (source) => ({ ...source }));
  }

  follow(progress: Progress): void {
    this.progress = progress;
  }

  batch(batch: PointBatch): void {
    this.sample.add(batch);
  }

  record(record: OutputRecord): void {
    if (record.type === 'running' && !record.final && this.progress) return;
    if (record.type === 'running' && record.expired) this.moved.delete(keyId(record.key));
    this.board.add(record);
    if (this.pages.size > 0) this.send(event(record));
  }

  /** Brings the board up to date, whatever `--emit` says. */
  refresh(): void {
    if (this.ended || !this.progress) return;
    for (const record of this.progress.changedHulls()) {
      if (this.board.running.get(keyId(record.key))?.final) continue;
      this.board.add(record);
      if (this.pages.size > 0) this.send(event(record));
    }
    const keys = this.progress.changedKeys();
    this.board.update(keys);
    for (const status of keys) this.moved.set(keyId(status.key), status);
    this.refreshBackdrop(this.progress);
  }

  end(): void {
    this.refresh();
    this.ended = true;
    this.tick();
  }

  join(page: ServerResponse): void {
    if (this.pages.size >= MOST_PAGES) {
      page.writeHead(503).end(`${MOST_PAGES} pages are open already\n`);
      return;
    }
    const text = this.snapshot();
    // These ask proxies to pass each event on at once.
    const unbuffered = { 'x-accel-buffering': 'no', 'cache-control': 'no-store, no-transform' };
    page.writeHead(200, { 'content-type': 'text/event-stream; charset=utf-8', ...unbuffered }).write(text);
    this.pages.set(page, 2 * text.length + MOST_BEHIND);
    page.on('close', () => this.pages.delete(page));
  }

  /** The events that bring a page to the present. */
  snapshot(): string {
    this.refresh();
    this.flush();
    const { running, trailing, windows, alerts, history, keys, backdrop, dots, latest } = this.board;
    const start: Start = { tiles: this.tiles, history: history.toJSON(), keys: [...keys.values()] };
    const records = [...running.values(), ...trailing.values(), ...windows.values(), ...alerts].map((record) =>
      event(record),
    );
    const tick = latest ? event({ ...latest, dots, keys: [], sources: this.sources }, 'tick') : '';
    return `retry: 1000\n${event(start, 'start')}${event(backdrop, 'backdrop')}${records.join('')}${tick}`;
  }

  private refreshBackdrop({ outlines, axes }: Progress): void {
    const geo = this.board.running.values().next().value?.geo ?? false;
    const setting = `${geo} ${axes()}`;
    if (setting === this.setting) return;
    this.setting = setting;
    this.board.backdrop = { outlines: outlines(geo), axes: axes() };
    if (this.pages.size > 0) this.send(event(this.board.backdrop, 'backdrop'));
  }

  private tick(): void {
    const { board, stats, ended } = this;
    const time = Date.now();
    this.refresh();
    const { latest } = board;
    const present = latest && (1000 * (stats.points - latest.stats.points)) / Math.max(time - latest.time, 1);
    const rate = ended ? 0 : latest?.rate ? (latest.rate + (present ?? 0)) / 2 : (present ?? 0);
    const tick: Tick = {
      time,
      stats: structuredClone(stats),
      rate: rate < 0.01 ? 0 : rate,
      ended,
      dots: this.sample.points,
      sources: this.sources,
      keys: [...this.moved.values()],
    };
    this.moved.clear();
    this.sample = new Reservoir(DOTS_PER_TICK);
    board.tick(tick);
    if (this.pages.size > 0) this.send(event(tick, 'tick'));
    clearTimeout(this.timer);
    // However many keys there are, the page gets at most a tenth of the time.
    this.timer = setTimeout(() => this.tick(), Math.max(TICK, 10 * (Date.now() - time))).unref();
  }

  private send(text: string): void {
    if (this.pending === '') setImmediate(() => this.flush());
    this.pending += text;
    if (this.pending.length > 65536) this.flush();
  }

  private flush(): void {
    for (const [page, most] of this.pages) {
      if (page.writableLength > most) page.destroy();
      else if (this.pending !== '') page.write(this.pending);
    }
    this.pending = '';
  }
}

function event(data: unknown, name?: string): string {
  return `${name ? `event: ${name}\n` : ''}data: ${JSON.stringify(data)}\n\n`;
}
