import type { Input } from '../../input.ts';
import { PointFields, XmlDocument } from './document.ts';

const POINTS: readonly string[] = ['Trackpoint', 'CoursePoint'];

const SHORT_NAMES = new Map([
  ['LongitudeDegrees', 'lon'],
  ['LatitudeDegrees', 'lat'],
  ['Time', 'time'],
]);

/** Reads Garmin's TrainingCenterDatabase, version 2. A point's fields are its elements, `track`, `lap` and `sport`. */
export class TcxDocument extends XmlDocument {
  private point: PointFields | undefined;
  private track = '';
  private tracks = 0;
  private laps = 0;
  private sport = '';

  constructor(input: Input) {
    super(input, ['TrainingCenterDatabase']);
  }

  protected enter(name: string, { Sport = '' }: Readonly<Record<string, string>>): void {
    if (name === 'Activity' || name === 'Course')
      [this.track, this.laps, this.sport] = [String(++this.tracks), 0, Sport];
    if (name === 'Lap') this.laps++;
    if (!POINTS.includes(name) || this.point) return;
    const { track, laps, sport } = this;
    this.point = new PointFields({ time: '', kind: name, track, lap: String(laps), sport }, this.parser.line);
  }

  protected leave(name: string, text: string, parent: string): void {
    const { point } = this;
    if (point && POINTS.includes(name)) {
      this.point = undefined;
      this.take(point.values, point.line);
    } else if (point) point.add(name === 'Value' ? parent : (SHORT_NAMES.get(name) ?? name), text);
    else if (text !== '' && ((name === 'Id' && parent === 'Activity') || (name === 'Name' && parent === 'Course')))
      this.track = text;
  }
}
