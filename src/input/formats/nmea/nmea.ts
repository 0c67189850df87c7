import type { Input } from '../../input.ts';
import type { LineFormat } from '../../line-format.ts';
import { type Place, pin } from '../../place.ts';
import { JsonRecords } from '../json/records.ts';
import { type Sentence, sentencesOf } from './sentences.ts';

const HOUR = 3_600_000;
const DAY = 24 * HOUR;

const FIELDS = 'lon lat time talker quality satellites hdop altitude speed course'.split(' ');

/** The sentences of one time. */
interface Epoch {
  readonly clock: number;
  readonly place: Place;
  /** Missing while no sentence had a fix. */
  fields?: Record<string, string | number>;
  done?: boolean;
}

/** Reads NMEA 0183. The GGA, RMC and GLL sentences of one time make one record. */
export class NmeaFormat implements LineFormat {
  private readonly input: Input;
  private readonly records: JsonRecords;
  /** A live fix does not wait for the rest of its sentences, unless `--where` may need them. */
  private readonly eager: boolean;
  private epoch: Epoch | undefined;
  /** The latest time, which gives the day to sentences that have none. */
  private latest: number;

  constructor(input: Input, sample: readonly string[]) {
    this.input = input;
    this.eager = input.live && input.builder.settings.conditions.length === 0;
    this.records = new JsonRecords(input);
    this.records.inspect([Object.fromEntries(FIELDS.map((name) => [name, '']))]);
    const times = sample.flatMap(sentencesOf).map((found) => (typeof found === 'string' ? 0 : found.day + found.clock));
    this.latest = times.find(Boolean) ?? Number.NaN;
  }

  line(place: Place): void {
    const { builder } = this.input;
    const sentences = sentencesOf(place.text);
    if (sentences.length === 0 && !/^\s*(#|$)/.test(place.text)) {
      builder.skip('malformed', 'it holds no NMEA sentence; expected one such as $GPGGA,…', place);
    }
    for (const sentence of sentences) {
      if (typeof sentence === 'string') builder.skip('malformed', sentence, place);
      else this.take(sentence, place);
    }
  }

  flush(): void {
    const { epoch } = this;
    if (!epoch || epoch.done) return;
    epoch.done = true;
    if (epoch.fields) this.records.read({ ...epoch.fields, time: this.timeOf(epoch.clock) }, epoch.place);
    else this.input.builder.skip('no-position', 'the receiver has no fix', epoch.place);
  }

  private take({ clock, day, report }: Sentence, place: Place): void {
    if (clock !== this.epoch?.clock && (report || day)) this.flush();
    this.latest = day + clock || this.latest;
    if (!report) {
      this.input.builder.skip('no-position', 'it is not a GGA, RMC or GLL sentence', place);
      return;
    }
    const epoch: Epoch = clock === this.epoch?.clock ? this.epoch : { clock, place: pin(place) };
    this.epoch = epoch;
    if (report.valid) epoch.fields = { ...report.fields, ...epoch.fields };
    if (report.valid && this.eager) this.flush();
  }

  /** A clock that goes back by more than an hour has passed midnight. */
  private timeOf(clock: number): string {
    const { time, timeIfAny } = this.input.builder.settings;
    if (Number.isNaN(clock) || !(time || (timeIfAny && this.latest))) return '';
    if (Number.isNaN(this.latest)) {
      const { live } = this.input;
      this.latest = live ? Date.now() - DAY / 2 : clock;
      this.input.notice(`no RMC or ZDA sentence gives the date, so it is ${live ? 'today' : '1970-01-01'}`, 'warning');
    }
    this.latest = clock + DAY * Math.ceil((this.latest - HOUR - clock) / DAY);
    return new Date(this.latest).toISOString();
  }
}
