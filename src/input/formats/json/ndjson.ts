import { tryParse } from '../../../base/json.ts';
import { type Path, valueAt } from '../../fields/names.ts';
import type { Input } from '../../input.ts';
import type { LineFormat, Scannable } from '../../line-format.ts';
import type { Place } from '../../place.ts';
import type { RecordReader } from '../../record-reader.ts';
import type { Shape } from '../../scanner/shape.ts';
import { JsonRecords } from './records.ts';
import { samePath, scalarsOf } from './scalars.ts';

/** The fields are chosen from so many first records, or else from the first later one that has a position. */
const FIRST_RECORDS = 250;

/** RFC 7464 puts this before each value. */
const RECORD_SEPARATOR = 0x1e;

/** The general reader of one JSON value a line. */
export class NdjsonFormat implements LineFormat, Scannable {
  readonly scannable: Scannable = this;
  readonly midRecord = false;
  private readonly input: Input;
  private readonly records: JsonRecords;
  /** The fields whose numbers count as written, since a double would round a 64-bit id or a time in nanoseconds. */
  private verbatim: Path[] | undefined;
  private lastWasJson = false;

  constructor(input: Input, sample: readonly string[]) {
    this.input = input;
    this.records = new JsonRecords(input);
    this.records.inspect(
      sample
        .slice(0, FIRST_RECORDS)
        .map(parse)
        .filter((value) => typeof value === 'object' && value !== null),
    );
  }

  get reader(): RecordReader | undefined {
    return this.records.reader;
  }

  line(place: Place): void {
    const { text } = place;
    const record = parse(text);
    this.lastWasJson = record !== undefined;
    if (record !== undefined) {
      if (!this.reader) this.records.inspect([record]);
      this.restoreSpelling(record, text);
      this.records.read(record, place);
    } else if (!/^\s*(#|$)/.test(text)) {
      this.input.builder.skip('malformed', 'it is not valid JSON; expected one whole value on each line', place);
    }
  }

  flush(): void {}

  shapeOf(text: string): Shape | undefined {
    if (!this.lastWasJson || this.records.gpsd) return undefined;
    const { scalars, repeats } = scalarsOf(text, 32);
    if (repeats) return undefined;
    const values = scalars.map(({ path, start }, i) => ({ before: text.slice(scalars[i - 1]?.end ?? 0, start), path }));
    return { values, after: text.slice(scalars.at(-1)?.end ?? 0) };
  }

  private restoreSpelling(record: unknown, text: string): void {
    if (!this.reader) return;
    this.verbatim ??= verbatimPaths(this.reader);
    for (const path of this.verbatim) {
      if (typeof valueAt(record, path) !== 'number') continue;
      const scalar = scalarsOf(text, path.length).scalars.findLast((found) => samePath(found.path, path));
      const parent = valueAt(record, path.slice(0, -1)) as Record<string | number, unknown>;
      if (scalar) parent[path[path.length - 1]] = text.slice(scalar.start, scalar.end);
    }
  }
}

function verbatimPaths({ layout: { keys, time, conditions } }: RecordReader): Path[] {
  const fields = [
    ...keys.filter((key) => typeof key !== 'string'),
    ...(typeof time === 'object' ? time.fields : []),
    ...conditions.filter(({ condition }) => !condition.numeric).map(({ field }) => field),
  ];
  return fields.map((field) => field.path);
}

function parse(text: string): unknown {
  return tryParse(text.charCodeAt(0) === RECORD_SEPARATOR ? text.slice(1) : text);
}
