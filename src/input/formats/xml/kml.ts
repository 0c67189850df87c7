// KML 2.2 and 2.3 (OGC 12-007r2), with the tracks that Google's extension added.

import type { Input } from '../../input.ts';
import type { XmlPlace } from '../../scanner/syntax.ts';
import type { Settings } from '../../settings.ts';
import { readsTexts } from '../../settings.ts';
import { PointFields } from './document.ts';
import type { PointSyntax } from './scanned.ts';
import { ScannedXml } from './scanned.ts';

const ROOTS: readonly string[] = ['kml', 'Document', 'Folder', 'Placemark'];
const CONTAINERS: readonly string[] = ['Document', 'Folder'];
const GEOMETRIES: readonly string[] = ['Point', 'LineString', 'LinearRing'];

/** A placemark's positions wait for its fields, which may follow them, until there are so many. */
const MOST_HELD = 2 ** 16;

/** A track may list all its times before its first position. */
const MOST_TIMES = 2 ** 22;

interface Held {
  readonly values: Record<string, string>;
  readonly line: number;
}

/**
 * Each position of a placemark's geometry is a record. Its fields are the placemark's `name`, `id`, `time` and extended
 * data, the `folder` that holds it, and its `kind`. Views, regions and overlays give none.
 */
export class KmlDocument extends ScannedXml {
  private placemark: PointFields | undefined;
  private held: Held[] = [];
  private placed = false;
  /** For each open container, its name and its time. */
  private readonly containers: Record<string, string>[] = [];
  private dataName = '';
  /** The times of the current track that no position has taken yet, from `nextTime` on. */
  private times: string[] = [];
  private nextTime = 0;
  /** The positions of the current track that came before their times. */
  private untimed: Held[] = [];
  private location: Record<string, string> = {};
  private inTag = false;

  constructor(input: Input) {
    super(input, ROOTS, pointPlacemarks(input.builder.settings));
  }

  protected enter(name: string, attributes: Readonly<Record<string, string>>): void {
    if (CONTAINERS.includes(name)) this.containers.push({ ...this.containers.at(-1) });
    else if (name === 'Data' || name === 'SimpleData') this.dataName = attributes.name ?? '';
    else if (name === 'Location') this.location = {};
    else if (name === 'Track') [this.times, this.nextTime, this.untimed] = [[], 0, []];
    else if (name === 'NetworkLink')
      this.input.notice('it links to other KML, which is not fetched; give that as an input', 'warning');
    else if (name === 'Placemark') {
      this.placemark = new PointFields({}, this.parser.line);
      this.placemark.add('id', attributes.id ?? '');
      this.placed = false;
    }
  }

  protected leave(name: string, text: string, parent: string): void {
    const { placemark } = this;
    const container = this.containers.at(-1);
    const timeOf =
      (name === 'when' && parent === 'TimeStamp') || (name === 'begin' && parent === 'TimeSpan')
        ? this.open.at(-2)
        : undefined;
    if (CONTAINERS.includes(name)) this.containers.pop();
    else if (container && name === 'name' && CONTAINERS.includes(parent)) container.folder = text;
    else if (container && CONTAINERS.includes(timeOf ?? '')) container.time = wholeDate(text);
    else if (!placemark) return;
    else if (name === 'Placemark') this.endPlacemark(placemark);
    else if (timeOf === 'Placemark') placemark.add('time', wholeDate(text));
    else if (name === 'SimpleData' || (name === 'value' && parent === 'Data')) placemark.add(this.dataName, text);
    else if (parent === 'Placemark' && (name === 'name' || name === 'styleUrl')) placemark.add(name, text);
    else this.leaveGeometry(name, text, parent);
  }

  /** The parser holds a text until markup ends it, so a long list of coordinates is cut by an empty comment. */
  protected override write(piece: string): void {
    super.write(piece);
    const [opened, closed] = [piece.lastIndexOf('<'), piece.lastIndexOf('>')];
    if (opened !== closed) this.inTag = opened > closed;
    const [parent, name] = this.open.slice(-2);
    if (name !== 'coordinates' || this.inTag || opened !== closed || piece.includes('&')) return;
    super.write('<!---->');
    const end = endOfWholeTuples(this.text);
    this.leaveGeometry(name, this.text.slice(0, end).trim(), parent);
    this.text = this.text.slice(end);
  }

  protected override close(): void {
    this.takeHeld();
    super.close();
  }

  private leaveGeometry(name: string, text: string, parent: string): void {
    if (!this.placemark) return;
    if (name === 'coordinates' && GEOMETRIES.includes(parent) && text !== '') {
      const kind = this.open.includes('Polygon') ? 'Polygon' : parent;
      for (const tuple of text.replace(/\s*,\s*/g, ',').split(/\s+/)) this.hold(tuple.split(','), kind);
    } else if (name === 'coord' && parent === 'Track') this.addToTrack(text);
    else if (name === 'when' && parent === 'Track') this.addTime(text);
    else if (parent === 'Location') this.location[name] = text;
    else if (name === 'Location')
      this.hold([this.location.longitude, this.location.latitude, this.location.altitude], 'Model');
  }

  /** An empty `coord` stands for a time at which there was no fix. */
  private addToTrack(text: string): void {
    const position = this.hold(text === '' ? [] : text.split(/[\s,]+/), 'Track', this.times[this.nextTime]);
    if (this.nextTime < this.times.length) this.nextTime++;
    else if (this.untimed.length < MOST_HELD) this.untimed.push(position);
    if (this.nextTime === this.times.length) [this.times.length, this.nextTime] = [0, 0];
  }

  private addTime(text: string): void {
    const position = this.untimed.shift();
    if (position) position.values.time = wholeDate(text);
    else if (readsTexts(this.input.builder.settings) && this.times.push(wholeDate(text)) > MOST_TIMES) {
      throw new SyntaxError(
        `a track lists more than ${MOST_TIMES} times before its positions; cut it into shorter tracks`,
      );
    }
  }

  private hold(tuple: readonly string[], kind: string, time?: string): Held {
    if (this.held.length === MOST_HELD) this.takeHeld();
    // More than three numbers are two tuples with no space between them, or have decimal commas.
    const [lon, lat = '', ele = ''] = tuple.length > 3 ? [tuple.join()] : tuple;
    const values: Record<string, string> = lon === undefined ? { kind } : { lon, lat, ele, kind };
    if (time !== undefined) values.time = time;
    const position = { values, line: this.parser.line };
    this.held.push(position);
    this.placed = true;
    return position;
  }

  private takeHeld(): void {
    const { lon: _lon, lat: _lat, ...fields } = { ...this.containers.at(-1), ...this.placemark?.values };
    for (const { values, line } of this.held.splice(0)) this.take(Object.assign({}, fields, values), line);
  }

  private endPlacemark({ line }: PointFields): void {
    if (!this.placed) this.held.push({ values: {}, line });
    this.takeHeld();
    this.placemark = undefined;
    if (!this.open.includes('Polygon')) this.notePoint({ kind: 'Point', folder: this.containers.at(-1)?.folder ?? '' });
  }
}

const PLACES = new Map<string, XmlPlace>([
  ['lon', { path: ['Point', 'coordinates'], tuple: true }],
  ['lat', { path: ['Point', 'coordinates'], tuple: true }],
  ['time', { path: ['TimeStamp', 'when'] }],
  ['name', { path: ['name'] }],
  ['styleUrl', { path: ['styleUrl'] }],
]);

/** The scanner reads placemarks that are one point. */
function pointPlacemarks(settings: Settings): PointSyntax {
  const { timeUnit } = settings;
  const geometries = [...ROOTS, 'NetworkLink', 'Track', 'Location', 'coordinates'];
  const otherFields = readsTexts(settings) ? ['Data', 'SimpleData', 'TimeSpan', 'TimeStamp'] : [];
  return {
    context: { kind: 'Point', folder: '' },
    countsAbsent: false,
    inherits: true,
    // A bare year is a date, which the scanner would take as a text or a number.
    placeOf: (field, asTime) => (field === 'time' && (!asTime || timeUnit) ? undefined : PLACES.get(field)),
    forbiddenWith: (fields) => [
      ...geometries,
      ...otherFields.filter((name) => fields.includes('time') || name.endsWith('Data')),
    ],
  };
}

/** KML allows a year, or a year and a month, for a time. */
function wholeDate(text: string): string {
  return /^\d{4}(-\d\d)?$/.test(text) ? `${text}-01-01`.slice(0, 10) : text;
}

/** The last blank that stands between two tuples, and not beside a comma within one. */
function endOfWholeTuples(text: string): number {
  const start = Math.max(text.length - 1000, 0);
  const last = [...text.slice(start).matchAll(/(?<=[^\s,])\s+(?=[^\s,])/g)].at(-1);
  return last ? start + last.index : 0;
}
