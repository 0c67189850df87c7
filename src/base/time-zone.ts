import { quote, UsageError } from './errors.ts';
import { DAY } from './options.ts';

/** A zone's offsets, in milliseconds, about one day: one until the instant `changeAt`, and another from then on. */
interface Offsets {
  readonly before: number;
  readonly after: number;
  readonly changeAt: number;
}

const REMEMBERED_DAYS = 50_000;

/** `Intl` also takes offsets, and Java's abbreviations, among which BST is Bangladesh and IST is India. */
const NOT_IANA = /^(?!(UTC|GMT|UCT|[CEMW]ET|[EHM]ST|PRC|RO[CK])$)[a-z]{3}$|^[+\u2212-]|^SystemV/i;

/** Each language knows the abbreviations of the zones where it is spoken. */
const SPEAKERS: readonly string[] =
  'en-US en-GB en-AU en-CA en-IN en-ZA en-IE en-HK en-SG en-MY pt-BR es-AR es-CL de ja id'.split(' ');

/** An IANA time zone, by the rules that `Intl` has. A *local* time is a clock's reading, counted as if it were UTC. */
export class TimeZone {
  /** The same for every spelling of the zone. */
  readonly name: string;
  private readonly format: Intl.DateTimeFormat;
  private speakers: Intl.DateTimeFormat[] | undefined;
  private readonly abbreviations = new Map<string, number>();
  private readonly days = new Map<number, Offsets>();

  /** @throws UsageError that names `option`. */
  constructor(option: string, name: string) {
    try {
      if (NOT_IANA.test(name)) throw new RangeError();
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

  /** The first instant at which the clocks showed this time or a later one. */
  firstInstantFrom(local: number): number {
    const { before, after, changeAt } = this.offsetsAbout(local);
    return local - before >= changeAt ? Math.max(local - after, changeAt) : local - before;
  }

  /** Like {@link offsetAt}, and faster for many instants of one day. */
  offsetNear(instant: number): number {
    const { before, after, changeAt } = this.offsetsAbout(instant);
    return instant < changeAt ? before : after;
  }

  /** The offset that an abbreviation such as PDT stood for in the year of a local time, or NaN if the zone did not use it. */
  offsetNamed(abbreviation: string, local: number): number {
    const year = new Date(local).getUTCFullYear();
    const name = `${year} ${abbreviation}`;
    if (!this.abbreviations.has(name)) {
      const instant = [0, 6, 11]
        .map((month) => Date.UTC(year, month, 15))
        .find((each) => this.isCalled(abbreviation, each));
      if (this.abbreviations.size === REMEMBERED_DAYS) this.abbreviations.clear();
      this.abbreviations.set(name, instant === undefined ? Number.NaN : this.offsetAt(instant));
    }
    return this.abbreviations.get(name) ?? Number.NaN;
  }

  /** True if the clocks showed this time twice, because they were set back. */
  isRepeated(local: number): boolean {
    const { before, after, changeAt } = this.offsetsAbout(local);
    return local - before < changeAt && local - after >= changeAt;
  }

  private isCalled(abbreviation: string, instant: number): boolean {
    this.speakers ??= SPEAKERS.map(
      (language) => new Intl.DateTimeFormat(language, { timeZone: this.name, timeZoneName: 'short' }),
    );
    return this.speakers.some((format) => format.formatToParts(instant).some(({ value }) => value === abbreviation));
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
