/** The most samples that are kept. When they are reached, every other one goes, and new ones come half as often. */
const SAMPLES = 120;

/** So many keys have a history of their own. */
const MOST_KEYS = 1000;

export interface SavedHistory {
  times: number[];
  /** The largest area is under ''. A series ends with `times`, and starts when its key did. */
  series: [id: string, areas: number[]][];
  interval: number;
}

/** Areas over the whole length of a run, in bounded memory. The server keeps one for new pages, and each page goes on. */
export class History {
  times: number[];
  readonly series: Map<string, number[]>;
  private interval: number;

  constructor({ times, series, interval }: SavedHistory = { times: [], series: [], interval: 450 }) {
    this.times = times;
    this.series = new Map(series);
    this.interval = interval;
  }

  add(time: number, hulls: ReadonlyMap<string, { area: number }>): void {
    if (hulls.size === 0 || time - (this.times.at(-1) ?? 0) < this.interval) return;
    let largest = 0;
    for (const { area } of hulls.values()) largest = Math.max(largest, area);
    this.times.push(time);
    this.note('', largest);
    for (const [id, { area }] of hulls) if (this.series.has(id) || this.series.size <= MOST_KEYS) this.note(id, area);
    if (this.times.length < SAMPLES) return;
    const halved = (values: number[]): number[] => values.filter((_, i) => (values.length - i) % 2 === 1);
    this.times = halved(this.times);
    for (const [id, areas] of this.series) this.series.set(id, halved(areas));
    this.interval *= 2;
  }

  toJSON(): SavedHistory {
    return { times: this.times, series: [...this.series], interval: this.interval };
  }

  private note(id: string, area: number): void {
    const areas = this.series.get(id) ?? [];
    this.series.set(id, areas);
    areas.push(Number(area.toPrecision(5)));
  }
}
