import { UsageError } from '../../../base/errors.ts';
import type { Input } from '../../input.ts';
import type { LineFormat } from '../../line-format.ts';
import type { Place } from '../../place.ts';
import { pin } from '../../place.ts';
import { isBlankOrComment } from '../../text.ts';
import { Fixes } from '../fixes.ts';
import { AisMessages, readAis, timeOfLine } from './ais.ts';
import { type Sentence, sentencesOf } from './sentences.ts';

const HOUR = 3_600_000;
const DAY = 24 * HOUR;

const FIELDS = 'lon lat time kind talker quality satellites hdop altitude speed course mmsi'.split(' ');

/** The sentences of one time. */
interface Epoch {
  readonly clock: number;
  readonly place: Place;
  /** The addresses of its sentences, such as GPGGA. */
  readonly addresses: Set<string>;
  /** Missing while no sentence had a fix. */
  fields?: Record<string, string | number>;
  isVoid?: boolean;
  done?: boolean;
}

export function openNmea(input: Input, sample: readonly string[]): LineFormat {
  return new NmeaFormat(input, sample);
}

/** Reads NMEA 0183. The GGA, RMC, GLL and GNS sentences of one time make one record, and so does a ship's AIS report. */
class NmeaFormat implements LineFormat {
  private readonly input: Input;
  private readonly records: Fixes;
  private readonly ais = new AisMessages();
  /** True if the options tell ships from the receiver's own fixes. */
  private readonly takesBoth: boolean;
  private hasOwnFixes: boolean;
  private gaveShips = false;
  private epoch: Epoch | undefined;
  /** The addresses of the epoch before. A receiver sends the same each time. */
  private cycle: ReadonlySet<string> | undefined;
  /** The latest time, which gives the day to sentences that have none. */
  private latest: number;

  constructor(input: Input, sample: readonly string[]) {
    const { keys, conditions } = input.builder.settings;
    const sentences = sample.flatMap(sentencesOf).filter((found) => typeof found !== 'string');
    this.input = input;
    this.records = new Fixes(input);
    this.records.inspect([Object.fromEntries(FIELDS.map((name) => [name, '']))]);
    this.latest = sentences.map(({ day, clock }) => day + clock).find(Boolean) ?? Number.NaN;
    this.takesBoth = [...keys, ...conditions.map(({ field }) => field)].some((name) => /^(mmsi|kind)$/i.test(name));
    this.hasOwnFixes = sentences.some(({ report }) => report?.valid);
  }

  get waiting(): boolean {
    return this.epoch?.fields !== undefined && !this.epoch.done;
  }

  stopWaiting(): void {
    this.flush();
  }

  line(place: Place): void {
    const { builder } = this.input;
    const sentences = sentencesOf(place.text);
    if (sentences.length === 0 && !isBlankOrComment(place.text)) {
      builder.skip('malformed', 'it holds no NMEA sentence; expected one such as $GPGGA,…', place);
    }
    for (const sentence of sentences) {
      if (typeof sentence === 'string') builder.skip('malformed', sentence, place);
      else if (sentence.ais) this.takeAis(sentence.ais, place);
      else this.take(sentence, place);
    }
  }

  /** A live fix need not wait for the next, once it has all the sentences that the last one had. */
  caughtUp(): void {
    const { epoch, cycle } = this;
    if (this.input.live && cycle && [...cycle].every((address) => epoch?.addresses.has(address))) this.flush();
  }

  flush(): void {
    const { epoch } = this;
    if (!epoch || epoch.done) return;
    epoch.done = true;
    if (epoch.fields && !epoch.isVoid)
      this.records.read({ ...epoch.fields, kind: 'fix', time: this.timeOf(epoch.clock) }, epoch.place);
    else this.input.builder.skip('no-position', 'the receiver has no fix', epoch.place);
  }

  end(): void {
    for (const place of this.ais.unfinished()) this.input.builder.skip('no-position', LOST_PART, place);
  }

  private take({ address, clock, day, report }: Sentence, place: Place): void {
    if (clock !== this.epoch?.clock && (report || day)) this.flush();
    this.latest = day + clock || this.latest;
    if (!report) {
      this.input.builder.skip('no-position', 'it is not a GGA, RMC, GLL, GNS or AIS sentence', place);
      return;
    }
    if (!this.epoch || clock !== this.epoch.clock) {
      this.cycle = this.epoch?.addresses;
      this.epoch = { clock, place: pin(place), addresses: new Set() };
    }
    const { epoch } = this;
    epoch.addresses.add(address);
    if (report.valid) {
      this.noteOwnFix(place);
      epoch.fields = { ...report.fields, ...epoch.fields };
    } else if (report.isVoid) {
      if (epoch.done && epoch.fields && !epoch.isVoid)
        this.input.notice('a fix was marked void after it had been taken', 'warning');
      epoch.isVoid = true;
    }
  }

  /** @throws UsageError if ships were taken for want of any such fix. */
  private noteOwnFix({ input, line }: Place): void {
    this.hasOwnFixes = true;
    if (this.gaveShips && !this.takesBoth) {
      throw new UsageError(
        `${input}:${line}: the receiver's own fixes start here, after AIS reports of ships; choose with ${EITHER_KIND}`,
      );
    }
  }

  private takeAis(cells: readonly string[], place: Place): void {
    const { builder } = this.input;
    if (this.hasOwnFixes && !this.takesBoth) {
      this.input.notice(
        `reading the receiver's own fixes, and not its AIS reports; for those give { key: 'mmsi' }, or choose with ${EITHER_KIND}`,
        'warning',
      );
      builder.skip('no-position', 'it is an AIS report, beside the fixes of the receiver', place);
      return;
    }
    const message = this.ais.add(cells, place, (lost) => builder.skip('no-position', LOST_PART, lost));
    if (!message) return;
    const report = readAis(message.payload, message.fillBits);
    if ('reason' in report) builder.skip(report.reason, report.cause, message.place);
    else {
      this.gaveShips = true;
      this.records.read(
        { ...report, kind: 'ais', talker: cells[0].slice(0, 2), time: this.timeOfAis(message.place) },
        message.place,
      );
    }
  }

  /** A report has no time of its own. It gets that of its tag block, or of the receiver's last fix, or of its arrival. */
  private timeOfAis({ text }: Place): string {
    const { time, timeIfAny, zone } = this.input.builder.settings;
    if (!(time ?? timeIfAny)) return '';
    let instant = timeOfLine(text, zone) ?? this.latest;
    if (Number.isNaN(instant) && this.input.live && time === true) {
      this.input.notice('its AIS reports have no tag block with a time, so that is the time of arrival', 'warning');
      instant = this.input.builder.now();
    }
    return Number.isNaN(instant) ? '' : new Date(instant).toISOString();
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

const EITHER_KIND = "{ where: 'kind=ais' } or { where: 'kind=fix' }";

const LOST_PART = 'it is part of an AIS message whose other parts are missing';
