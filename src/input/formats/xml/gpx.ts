import type { Input } from '../../input.ts';
import { TrackDocument } from './tracks.ts';

/** Reads GPX 1.0 and 1.1. A point's fields are its elements, its `kind`, and `track`: the name of its track or route. */
export class GpxDocument extends TrackDocument {
  private track = '';
  private tracks = 0;

  constructor(input: Input) {
    super(input, {
      root: 'gpx',
      context: ['kind', 'track'],
      points: ['trkpt', 'rtept', 'wpt'],
      attributes: ['lon', 'lat'],
      renamed: new Map(),
      wild: [],
    });
  }

  protected contextOf(name: string): Record<string, string> {
    return { kind: name, track: name === 'wpt' ? '' : this.track };
  }

  protected enterOther(name: string): void {
    if (name === 'trk' || name === 'rte') this.track = String(++this.tracks);
  }

  protected leaveOther(name: string, text: string, parent: string): void {
    if (name === 'name' && text !== '' && (parent === 'trk' || parent === 'rte')) this.track = text;
  }
}
