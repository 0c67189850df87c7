import { UsageError } from '../../../base/errors.ts';
import type { Input } from '../../input.ts';
import type { LineFormat } from '../../line-format.ts';
import { type Place, pin } from '../../place.ts';
import { readsTimes } from '../../settings.ts';
import { isBlankOrComment } from '../../text.ts';
import { AisMessages, type AisReport, fromTag, type Origin, readAis, timeOfLine } from './ais.ts';
import { Cells } from './cells.ts';
import { type Fix, FixReader } from './fix.ts';
import { sentencesOf } from './framing.ts';
import { PlainLine } from './plain-lines.ts';
import {
  angleAt,
  fieldOf,
  isCutShort,
  POSITIONS,
  type Report,
  reportOf,
  type SentenceType,
  typeAt,
  typeOf,
} from './sentences.ts';

const HOUR = 3_600_000;
const DAY = 24 * HOUR;

/** The sentences of one time. */
interface Epoch {
  readonly clock: number;
  readonly place: Place;
  /** For a live input: the addresses of its sentences, such as GPGGA. */
  readonly addresses: Set<string> | undefined;
  /** Missing while no sentence had a fix. */
  fix: Fix | undefined;
  isVoid: boolean;
  done: boolean;
}

export function openNmea(input: Input, sample: readonly string[]): LineFormat {
  return new NmeaFormat(input, sample);
}

/** Reads NMEA 0183. The GGA, RMC, GLL and GNS sentences of one time make one record, and so does a ship's AIS report. */
class NmeaFormat implements LineFormat {
  private readonly input: Input;
  private readonly fixes: FixReader;
  private readonly cells = new Cells();
  private readonly plain = new PlainLine();
  private readonly readsTime: boolean;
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
    const { settings } = input.builder;
    const { keys, conditions } = settings;
    const reports = sample.flatMap(sentencesOf).flatMap(({ body, fault }) => (fault ? [] : this.reportIn(body)));
    this.input = input;
    this.fixes = new FixReader(input);
    this.readsTime = readsTimes(settings) || [...keys, ...conditions.map(({ field }) => field)].includes('time');
    this.latest = reports.map(({ day, clock }) => day + clock).find(Boolean) ?? Number.NaN;
    this.takesBoth = [...keys, ...conditions.map(({ field }) => field)].some((name) => /^(mmsi|kind)$/i.test(name));
    this.hasOwnFixes = reports.some(({ fix }) => fix === 'valid');
  }

  get waiting(): boolean {
    return this.epoch?.fix !== undefined && !this.epoch.done;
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
    for (const { body, fault } of sentences) {
      if (fault) builder.skip('malformed', fault, place);
      else {
        this.cells.useText(body);
        this.take(typeOf(this.cells), place, false);
      }
    }
  }

  plainLines(given: Uint8Array, start: number, place: { input: string; line: number; text: string }): number {
    const { plain, cells } = this;
    // Loops are much slower once they have met both Node's buffers and plain arrays.
    const block = new Uint8Array(given.buffer, given.byteOffset, given.length);
    let at = start;
    for (let next = plain.read(block, at); next > 0; next = at < block.length ? plain.read(block, at) : 0) {
      const type = typeAt(block, plain.start, plain.addressEnd);
      // A logger's words may hold the time of a ship's report.
      if (plain.isWrapped && type && isAis(type) && this.readsTime) break;
      if (type) cells.use(block, plain.start, plain.end);
      place.line++;
      this.take(type, place, true);
      at = next;
    }
    return at;
  }

  /** A live fix need not wait for the next, once it has all the sentences that the last one had. */
  caughtUp(): void {
    const { epoch, cycle } = this;
    if (cycle && [...cycle].every((address) => epoch?.addresses?.has(address))) this.flush();
  }

  flush(): void {
    const { epoch } = this;
    if (!epoch || epoch.done) return;
    epoch.done = true;
    if (epoch.fix && !epoch.isVoid) {
      epoch.fix.time = this.timeOf(epoch.clock);
      this.fixes.read(epoch.fix, epoch.place);
    } else this.input.builder.skip('no-position', 'the receiver has no fix', epoch.place);
  }

  end(): void {
    this.ais.unfinished().forEach(this.lose);
  }

  private readonly lose = (place: Place): void => {
    this.input.builder.skip('no-position', 'it is part of an AIS message whose other parts are missing', place);
  };

  private reportIn(body: string): Report | [] {
    const { cells } = this;
    cells.useText(body);
    const type = typeOf(cells);
    return !type || isAis(type) || isCutShort(type, cells) ? [] : reportOf(type, cells);
  }

  /** Takes the sentence that is in the cells. A plain one has no text in its place. */
  private take(type: SentenceType | undefined, place: Place, isPlain: boolean): void {
    const { builder } = this.input;
    if (!type) builder.skip('no-position', OTHER_SENTENCE, place);
    else if (isCutShort(type, this.cells))
      builder.skip('malformed', `its ${type} sentence is cut short; expected a whole one`, place);
    else if (isAis(type)) this.takeAis({ place, time: this.timeOfLine(place, isPlain) });
    else this.takeReport(type, reportOf(type, this.cells), place);
  }

  private takeReport(type: SentenceType, { clock, day, fix }: Report, place: Place): void {
    const position = POSITIONS[type];
    if (clock !== this.epoch?.clock && (position || day)) this.flush();
    this.latest = day + clock || this.latest;
    if (!position) {
      this.input.builder.skip('no-position', OTHER_SENTENCE, place);
      return;
    }
    if (!this.epoch || clock !== this.epoch.clock) {
      const addresses = this.input.live ? new Set<string>() : undefined;
      this.cycle = this.epoch?.addresses;
      this.epoch = { clock, place: pin(place), addresses, fix: undefined, isVoid: false, done: false };
    }
    const { epoch } = this;
    epoch.addresses?.add(this.cells.text(0));
    if (fix === 'valid') {
      this.noteOwnFix(place);
      this.addFields(epoch, type, position.lat);
    } else if (fix === 'void') {
      if (epoch.done && epoch.fix && !epoch.isVoid)
        this.input.notice('a fix was marked void after it had been taken', 'warning');
      epoch.isVoid = true;
    }
  }

  /** Each field comes from the first of an epoch's sentences that has it. */
  private addFields(epoch: Epoch, type: SentenceType, lat: number): void {
    const { cells } = this;
    const names = this.fixes.others;
    epoch.fix ??= {
      lon: angleAt(cells, lat + 2, 'E', 'W'),
      lat: angleAt(cells, lat, 'N', 'S'),
      kind: 'fix',
      time: Number.NaN,
      others: [],
    };
    for (let i = 0; i < names.length; i++) epoch.fix.others[i] ??= fieldOf(names[i], type, cells);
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

  private takeAis(origin: Origin): void {
    const { builder } = this.input;
    if (this.hasOwnFixes && !this.takesBoth) {
      this.input.notice(
        `reading the receiver's own fixes, and not its AIS reports; for those give { key: 'mmsi' }, or choose with ${EITHER_KIND}`,
        'warning',
      );
      builder.skip('no-position', 'it is an AIS report, beside the fixes of the receiver', origin.place);
      return;
    }
    const message = this.ais.add(this.cells, origin, this.lose);
    if (!message) return;
    const report = readAis(message.payload);
    if ('reason' in report) builder.skip(report.reason, report.cause, message.origin.place);
    else this.takeShip(report, message.origin);
  }

  private takeShip(report: AisReport, { place, time }: Origin): void {
    const others = this.fixes.others.map((name) =>
      name === 'talker'
        ? this.cells.text(0).slice(0, 2)
        : Object.hasOwn(report, name)
          ? report[name as keyof AisReport]
          : undefined,
    );
    this.gaveShips = true;
    this.fixes.read({ lon: report.lon, lat: report.lat, kind: 'ais', time: this.timeOfShip(time), others }, place);
  }

  private timeOfLine({ text }: Place, isPlain: boolean): number | undefined {
    const { tagged } = this.plain;
    if (!this.readsTime) return undefined;
    if (!isPlain) return timeOfLine(text, this.input.builder.settings.zone);
    return tagged === undefined ? undefined : fromTag(tagged);
  }

  /** A report has no time of its own. It gets that of its line, or of the receiver's last fix, or of its arrival. */
  private timeOfShip(ofLine: number | undefined): number {
    const instant = this.readsTime ? (ofLine ?? this.latest) : Number.NaN;
    if (!Number.isNaN(instant) || !this.input.live || this.input.builder.settings.time !== true) return instant;
    this.input.notice('its AIS reports have no tag block with a time, so that is the time of arrival', 'warning');
    return this.input.builder.now();
  }

  /** A clock that goes back by more than an hour has passed midnight. */
  private timeOf(clock: number): number {
    if (Number.isNaN(clock) || !this.readsTime || !(this.input.builder.settings.time || this.latest)) return Number.NaN;
    if (Number.isNaN(this.latest)) {
      const { live } = this.input;
      this.latest = live ? Date.now() - DAY / 2 : clock;
      this.input.notice(`no RMC or ZDA sentence gives the date, so it is ${live ? 'today' : '1970-01-01'}`, 'warning');
    }
    this.latest = clock + DAY * Math.ceil((this.latest - HOUR - clock) / DAY);
    return this.latest;
  }
}

const EITHER_KIND = "{ where: 'kind=ais' } or { where: 'kind=fix' }";

const OTHER_SENTENCE = 'it is not a GGA, RMC, GLL, GNS or AIS sentence';

function isAis(type: SentenceType): boolean {
  return type === 'VDM' || type === 'VDO';
}
