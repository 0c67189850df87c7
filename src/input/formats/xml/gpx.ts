import { SaxesParser, type SaxesTagPlain } from 'saxes';
import type { Input } from '../../input.ts';
import { DEEPEST, DocumentReader } from '../document.ts';

const POINTS: readonly string[] = ['trkpt', 'rtept', 'wpt'];

/** The most fields of a point, and the most attributes of an element. */
const MOST_FIELDS = 200;

/** Reads GPX 1.0 and 1.1. A point's fields are its elements, and `track`: the name of its track or route. */
export class GpxDocument extends DocumentReader {
  private readonly parser = new SaxesParser();
  private readonly open: string[] = [];
  private point: { fields: Map<string, string>; line: number } | undefined;
  private text = '';
  private track = '';
  private tracks = 0;
  private attributes = 0;

  constructor(input: Input) {
    super(input);
    const { parser } = this;
    parser.on('opentag', (tag) => this.enter(tag));
    parser.on('closetag', () => this.leave());
    parser.on('text', (text) => this.addText(text));
    parser.on('cdata', (text) => this.addText(text));
    parser.on('comment', () => this.addText(''));
    parser.on('attribute', () => {
      this.run = 0;
      if (++this.attributes > MOST_FIELDS) throw new SyntaxError(`an element has more than ${MOST_FIELDS} attributes`);
    });
    parser.on('error', ({ message }) => {
      // Files that were joined, or that start with a blank line, are read all the same.
      if (this.open.length === 0 || message.includes('one root')) return;
      throw new SyntaxError(`it is not valid XML (${message.replace(/^[\d:]+ |\.$/g, '')})`);
    });
  }

  protected parse(text: string): void {
    try {
      this.feed(text, (piece) => this.parser.write(piece));
    } catch (error) {
      throw error instanceof SyntaxError
        ? this.failure(`${error.message}; the rest cannot be read`, this.parser.line)
        : error;
    }
  }

  protected close(): void {
    if (this.open.length > 0)
      this.skipMalformed('the XML breaks off here; expected it to end with </gpx>', this.parser.line);
  }

  private enter(tag: SaxesTagPlain): void {
    const name = tag.name.replace(/^.*:/, '');
    const { builder } = this.input;
    [this.run, this.attributes, this.text] = [0, 0, ''];
    if (this.open.push(name) > DEEPEST) throw new SyntaxError(`it nests deeper than ${DEEPEST} levels`);
    if (this.open.length === 1) {
      if (name !== 'gpx')
        throw this.failure(`it is XML with the root <${name}>; convert it to GPX or GeoJSON`, this.parser.line);
      builder.useSurface(builder.settings.onGlobe ?? true);
    }
    if (name === 'trk' || name === 'rte') this.track = String(++this.tracks);
    if (!POINTS.includes(name) || this.point) return;
    const { lon = '', lat = '' } = tag.attributes;
    const fields = { lon, lat, time: '', kind: name, track: name === 'wpt' ? '' : this.track };
    this.point = { fields: new Map(Object.entries(fields)), line: this.parser.line };
  }

  private leave(): void {
    const name = this.open.pop() ?? '';
    const text = this.text.trim();
    const { point } = this;
    [this.run, this.text] = [0, ''];
    if (point && POINTS.includes(name)) {
      this.point = undefined;
      this.take(Object.fromEntries(point.fields), point.line);
    } else if (point) {
      if (text !== '' && !point.fields.get(name) && point.fields.size < MOST_FIELDS) point.fields.set(name, text);
    } else if (name === 'name' && text !== '' && /^(trk|rte)$/.test(this.open.at(-1) ?? '')) this.track = text;
  }

  private addText(text: string): void {
    this.run = 0;
    if (this.text.length < this.input.builder.settings.maxLineBytes) this.text += text;
  }
}
