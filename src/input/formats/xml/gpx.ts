import type { Input } from '../../input.ts';
import { PointFields, XmlDocument } from './document.ts';

const POINTS: readonly string[] = ['trkpt', 'rtept', 'wpt'];

/** Reads GPX 1.0 and 1.1. A point's fields are its elements, and `track`: the name of its track or route. */
export class GpxDocument extends XmlDocument {
  private point: PointFields | undefined;
  private track = '';
  private tracks = 0;

  constructor(input: Input) {
    super(input, ['gpx']);
  }

  protected enter(name: string, { lon = '', lat = '' }: Readonly<Record<string, string>>): void {
    if (name === 'trk' || name === 'rte') this.track = String(++this.tracks);
    if (!POINTS.includes(name) || this.point) return;
    this.point = new PointFields(
      { lon, lat, time: '', kind: name, track: name === 'wpt' ? '' : this.track },
      this.parser.line,
    );
  }

  protected leave(name: string, text: string, parent: string): void {
    const { point } = this;
    if (point && POINTS.includes(name)) {
      this.point = undefined;
      this.take(point.values, point.line);
    } else if (point) point.add(name, text);
    else if (name === 'name' && text !== '' && (parent === 'trk' || parent === 'rte')) this.track = text;
  }
}
