import { readFileSync } from 'node:fs';
import ndjson from 'ndjson';
import { AlertStage } from '../../src/alerts/alert-stage.ts';
import { type FenceLike, toFences } from '../../src/alerts/fences.ts';
import { DataError, placed } from '../../src/base/errors.ts';
import { tryParse } from '../../src/base/json.ts';
import { Decoder } from '../../src/input/decoder.ts';
import { decodeText } from '../../src/input/text.ts';
import type { AlertRecord } from '../../src/model/records.ts';
import type { Run } from '../../src/model/run.ts';
import type { ReadHullsOptions } from './hull-options.ts';
import { attempt } from './system-errors.ts';

/** Reads and checks a file of fences: one JSON document, or one on each line. */
export function readFence(path: string): FenceLike {
  const bytes = attempt(`cannot read { fence } ${path}`, () => readFileSync(path));
  try {
    const text = decodeText(new Decoder(undefined).decode(bytes, true)).replaceAll('\x1e', '');
    const fence = (tryParse(text) ?? recordsIn(text)) as FenceLike;
    toFences(fence);
    return fence;
  } catch (error) {
    throw placed(`{ fence } ${path}`, error);
  }
}

function recordsIn(text: string): unknown[] {
  const records = ndjson.parse({ strict: false });
  return text.split('\n').flatMap((line, index) => {
    if (line.trim() === '') return [];
    records.write(`${line}\n`);
    const record = records.read();
    if (record) return [record];
    throw new DataError(`line ${index + 1} is not JSON; expected the records of a run, or a GeoJSON polygon`);
  });
}

/** Reads the fences, and gives the function that makes a run's stage of alerts. */
export function prepareAlerts(
  options: ReadHullsOptions,
): (run: Run, write: (alert: AlertRecord) => void) => AlertStage {
  const { fence } = options;
  const fences = fence === undefined ? undefined : toFences(typeof fence === 'string' ? readFence(fence) : fence);
  return (run, write) => new AlertStage(options, fences, run, write);
}
