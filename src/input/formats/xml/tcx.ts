import type { Input } from '../../input.ts';
import { TrackDocument, type TrackSyntax } from './tracks.ts';

const SYNTAX: TrackSyntax = {
  root: 'TrainingCenterDatabase',
  context: ['kind', 'track', 'lap', 'sport'],
  points: ['Trackpoint', 'CoursePoint'],
  attributes: [],
  renamed: new Map([
    ['LongitudeDegrees', 'lon'],
    ['LatitudeDegrees', 'lat'],
    ['Time', 'time'],
  ]),
  wild: ['Value'],
};

/** Reads Garmin's TrainingCenterDatabase, version 2. A point's fields are its elements, `track`, `lap` and `sport`. */
export class TcxDocument extends TrackDocument {
  private track = '';
  private tracks = 0;
  private laps = 0;
  private sport = '';

  constructor(input: Input) {
    super(input, SYNTAX);
  }

  protected contextOf(name: string): Record<string, string> {
    return { kind: name, track: this.track, lap: String(this.laps), sport: this.sport };
  }

  protected enterOther(name: string, { Sport = '' }: Readonly<Record<string, string>>): void {
    if (name === 'Activity' || name === 'Course')
      [this.track, this.laps, this.sport] = [String(++this.tracks), 0, Sport];
    if (name === 'Lap') this.laps++;
  }

  protected leaveOther(name: string, text: string, parent: string): void {
    if (text !== '' && ((name === 'Id' && parent === 'Activity') || (name === 'Name' && parent === 'Course')))
      this.track = text;
  }
}
