import { tryParse } from '../../../base/json.ts';
import { samePath, valueAt } from '../../fields/field.ts';
import type { Layout } from '../../fields/layout.ts';
import type { Input } from '../../input.ts';
import type { LineFormat, Scannable } from '../../line-format.ts';
import type { Place } from '../../place.ts';
import type { Syntax } from '../../scanner/syntax.ts';
import { readsTexts } from '../../settings.ts';
import { isBlankOrComment } from '../../text.ts';
import { JsonRecords } from './records.ts';
import { scalarsOf } from './scalars.ts';

/** The fields are chosen from so many first records, or else from the first later one that has a position. */
const FIRST_RECORDS = 250;

/** RFC 7464 puts this before each value. */
const RECORD_SEPARATOR = 0x1e;

export function openNdjson(input: Input, sample: readonly string[]): LineFormat {
  return new NdjsonFormat(
    input,
    sample.filter((line) => !isBlankOrComment(line)),
  );
}

/** The general reader of one JSON value a line. */
class NdjsonFormat implements LineFormat, Scannable {
  readonly scannable: Scannable = this;
  readonly midRecord = false;
  readonly syntax: Syntax = { kind: 'json', inArray: false, spansLines: false };
  private readonly input: Input;
  private readonly records: JsonRecords;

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

  get layout(): Layout | undefined {
    return this.records.independent;
  }

  get waiting(): boolean {
    return this.records.waiting;
  }

  stopWaiting(): void {
    this.records.stopWaiting();
  }

  line(place: Place): void {
    const { text } = place;
    const record = parse(text);
    if (record !== undefined) {
      this.records.inspect([record]);
      this.records.read(this.asWritten(record, text), place);
    } else if (!isBlankOrComment(text)) {
      this.input.builder.skip('malformed', 'it is not valid JSON; expected one whole value on each line', place);
    }
  }

  flush(): void {}

  end(): void {
    this.records.end();
  }

  /** The numbers of keys and times count as written, since a double would round a 64-bit id or a time in nanoseconds. */
  private asWritten(record: unknown, text: string): unknown {
    const { parsed } = this.records;
    const mayBeAnywhere = !parsed || parsed.layout.spread || Object(record).type === 'FeatureCollection';
    if (mayBeAnywhere) return readsTexts(this.input.builder.settings) ? parse(quoteNumbers(text)) : record;
    for (const { field, kind } of parsed.wanted) {
      const { path } = field;
      if (kind !== 'text' || typeof valueAt(record, path) !== 'number') continue;
      const scalar = scalarsOf(text, path.length).findLast((found) => samePath(found.path, path));
      if (scalar)
        Reflect.set(
          Object(valueAt(record, path.slice(0, -1))),
          String(path.at(-1)),
          text.slice(scalar.start, scalar.end),
        );
    }
    return record;
  }
}

const STRING_OR_NUMBER = /"(?:[^"\\]|\\.)*"|-?\d[\d.eE+-]*/g;
const STRING_OR_NAN = /"(?:[^"\\]|\\.)*"?|NaN|-?Infinity/g;

/** Makes strings of the numbers whose spelling a double would change. */
function quoteNumbers(text: string): string {
  return text.replace(STRING_OR_NUMBER, (token) =>
    token[0] === '"' || String(Number(token)) === token ? token : `"${token}"`,
  );
}

function parse(line: string): unknown {
  const text = line.charCodeAt(0) === RECORD_SEPARATOR ? line.slice(1) : line;
  const value = tryParse(text);
  if (value !== undefined || !/NaN|Infinity/.test(text)) return value;
  // Python writes these for numbers that are missing.
  return tryParse(text.replace(STRING_OR_NAN, (token) => (token[0] === '"' ? token : 'null')));
}
