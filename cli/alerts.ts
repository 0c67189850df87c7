import { readFileSync } from 'node:fs';
import { connect, merge, type OperatorFunction } from 'rxjs';
import { type AlertOptions, fenceAlerts } from '../operators/fence-alerts.ts';
import type { Points } from '../operators/index.ts';
import { placed } from '../operators/node/feed.ts';
import { attempt } from '../operators/node/system-errors.ts';
import { type FenceLike, toFences } from '../src/alerts/fences.ts';
import { DataError } from '../src/base/errors.ts';
import { tryParse } from '../src/base/json.ts';
import { Decoder } from '../src/input/decoder.ts';
import { decodeText } from '../src/input/text.ts';
import type { OutputRecord } from '../src/model/records.ts';

/** Reads and checks `--fence`: one JSON document, or one on each line. */
export function readFence(path: string): FenceLike {
  const bytes = attempt(`cannot read --fence ${path}`, () => readFileSync(path));
  try {
    const text = decodeText(new Decoder(undefined).decode(bytes, true)).replaceAll('\x1e', '');
    const fence = (tryParse(text) ?? text.split('\n').flatMap(parseLine)) as FenceLike;
    toFences(fence);
    return fence;
  } catch (error) {
    throw placed(`--fence ${path}`, error);
  }
}

function parseLine(line: string, index: number): unknown[] {
  const value = tryParse(line);
  if (value) return [value];
  if (line.trim() === '') return [];
  throw new DataError(`line ${index + 1} is not JSON; expected the records of a run, or a GeoJSON polygon`);
}

/** Gives the same points to `hulls` and to the alerts. `hulls` comes first, to write what it holds if the input fails. */
export function withAlerts(
  hulls: OperatorFunction<Points, OutputRecord>,
  options: AlertOptions,
): OperatorFunction<Points, OutputRecord> {
  const alerts = fenceAlerts(options);
  return connect((points) => merge(points.pipe(hulls), points.pipe(alerts)));
}
