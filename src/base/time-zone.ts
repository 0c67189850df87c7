import { quote, UsageError } from './errors.ts';
import { DAY } from './options.ts';

/** A zone's offsets, in milliseconds, about one day: one until the instant `changeAt`, and another from then on. */
interface Offsets {
  readonly before: number;
  readonly after: number;
  readonly changeAt: number;
}

const REMEMBERED_DAYS = 50_000;

/** An IANA time zone, by the rules that `Intl` has. A *local* time is a clock's reading, counted as if it were UTC. */
export class TimeZone {
  /** The same for every spelling of the zone. */
  readonly name: string;
  private readonly format: Intl.DateTimeFormat;
  private readonly days = new Map<number, Offsets>();

  /** @throws UsageError that names `option`. */
  constructor(option: string, name: string) {
    try {
      this.format = new Intl.DateTimeFormat('en-US', { timeZone: name, timeZoneName: 'longOffset' });
    } catch {
      throw new UsageError(`{ ${option} } takes an IANA name such as Europe/Amsterdam or UTC, not ${quote(name)}`);
    }
    this.name = this.format.resolvedOptions().timeZone;
  }

  /** Of a time that the clocks showed twice, it gives the first. One that they skipped is read by the old offset. */
  toInstant(local: number): number {
    const { before, after, changeAt } = this.offsetsAbout(local);
    return local - before >= changeAt && local - after >= changeAt ? local - after : local - before;
  }

  /** True if the clocks showed this time twice, because they were set back. */
  isRepeated(local: number): boolean {
    const { before, after, changeAt } = this.offsetsAbout(local);
    return local - before < changeAt && local - after >= changeAt;
  }

  private offsetsAbout(local: number): Offsets {
    const day = Math.floor(local / DAY);
    let offsets = this.days.get(day);
    if (!offsets) {
      if (this.days.size === REMEMBERED_DAYS) this.days.clear();
      offsets = this.findChange((day - 1) * DAY, (day + 2) * DAY);
      this.days.set(day, offsets);
    }
    return offsets;
  }

  private findChange(from: number, to: number): Offsets {
    const before = this.offsetAt(from);
    const after = this.offsetAt(to);
    if (before === after) return { before, after, changeAt: Number.POSITIVE_INFINITY };
    let [low, high] = [from, to];
    while (high - low > 1) {
      const middle = Math.floor((low + high) / 2);
      if (this.offsetAt(middle) === before) low = middle;
      else high = middle;
    }
    return { before, after, changeAt: high };
  }

  /** How far the zone's clocks are ahead of UTC. */
  offsetAt(instant: number): number {
    const [, sign, hours = 0, minutes = 0, seconds = 0] =
      /GMT([+\u2212-])(\d+):(\d+)(?::(\d+))?/.exec(this.format.format(instant)) ?? [];
    return (sign === '+' ? 1000 : -1000) * (3600 * Number(hours) + 60 * Number(minutes) + Number(seconds));
  }
}
