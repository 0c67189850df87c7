import type { ServerResponse } from 'node:http';
import type { Progress } from '../../operators/node/hull-options.ts';
import type { Fence } from '../../src/alerts/fences.ts';
import { toPoints } from '../../src/geometry/points.ts';
import type { PointBatch } from '../../src/model/batch.ts';
import { keyId } from '../../src/model/key.ts';
import type { OutputRecord, RunningRecord } from '../../src/model/records.ts';
import type { Stats } from '../../src/model/stats.ts';
import { Sample } from '../../src/output/plot/sample.ts';
import { Board, type Start, type Tick } from './board.ts';

const TICK = 500;
const DOTS_PER_TICK = 500;

/** A page that is this many bytes behind is cut off. It connects again, and starts from the present. */
const MOST_BEHIND = 2 ** 23;
const MOST_PAGES = 64;

/** Keeps the board of a run, and sends its changes to the open pages as server-sent events. */
export class Broadcast {
  readonly board: Board = new Board();
  private readonly run: { readonly stats: Stats };
  /** Gives the running records that have changed, whatever `--emit` says. */
  private peek: (() => RunningRecord[]) | undefined;
  private readonly start: Pick<Start, 'tiles' | 'fences'>;
  /** Each page, and how far behind it may be. */
  private readonly pages = new Map<ServerResponse, number>();
  private sample: Sample = new Sample(4 * DOTS_PER_TICK);
  private timer: NodeJS.Timeout;
  private pending = '';
  private ended = false;

  constructor(run: { readonly stats: Stats }, fences: Iterable<Fence>, tiles: string | undefined) {
    const drawn = Array.from(fences, ({ key, plane, globe }) => ({
      key,
      plane: plane && toPoints(plane),
      globe: globe && toPoints(globe),
    }));
    this.run = run;
    this.start = { tiles, fences: drawn };
    this.timer = setTimeout(() => this.tick(), TICK / 5).unref();
  }

  get stats(): Stats {
    return this.run.stats;
  }

  follow({ changedHulls }: Progress): void {
    this.peek = changedHulls;
  }

  batch(batch: PointBatch): void {
    this.sample.add(batch);
  }

  record(record: OutputRecord): void {
    if (record.type === 'running' && !record.final && this.peek) return;
    this.board.add(record);
    if (this.pages.size > 0) this.send(event(record));
  }

  /** Brings the running records up to date. */
  refresh(): void {
    for (const record of (!this.ended && this.peek?.()) || []) {
      if (this.board.running.get(keyId(record.key))?.final) continue;
      this.board.add(record);
      if (this.pages.size > 0) this.send(event(record));
    }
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
    this.refresh();
    this.flush();
    const { running, windows, alerts, history, outside, dots, latest } = this.board;
    const start: Start = { ...this.start, history: history.toJSON(), outside: [...outside] };
    const records = [...running.values(), ...windows.values(), ...alerts].map((record) => event(record));
    const text = `retry: 1000\n${event(start, 'start')}${records.join('')}${latest ? event({ ...latest, dots }, 'tick') : ''}`;
    page.writeHead(200, { 'content-type': 'text/event-stream; charset=utf-8' }).write(text);
    this.pages.set(page, 2 * text.length + MOST_BEHIND);
    page.on('close', () => this.pages.delete(page));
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
    };
    this.sample = new Sample(DOTS_PER_TICK);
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
