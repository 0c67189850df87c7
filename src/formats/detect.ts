import type { Input } from '../reading/input.ts';
import type { LineFormat } from '../reading/line-reader.ts';
import { NdjsonFormat } from './ndjson.ts';
import { openTable } from './table.ts';

/**
 * The reader for an input that starts with these lines. It gives none while it needs more of them, which it may only
 * do if the sample is not `complete`.
 */
export function chooseLineFormat(input: Input, sample: readonly string[], complete: boolean): LineFormat | undefined {
  const { from, delimiter, header } = input.intake.settings;
  const lines = sample.filter((line) => !/^\s*(#|$)/.test(line));
  if (lines.length === 0 && !complete) return undefined;
  const isJson = 2 * lines.filter((line) => /^\s*(\{|\[\s*([-\d"[{\]]|null))/.test(line)).length >= lines.length;
  const tabular = delimiter !== undefined || header !== undefined;
  const format = from ?? (lines.length > 0 && isJson && !tabular ? 'ndjson' : 'csv');
  return format === 'ndjson' ? new NdjsonFormat(input, lines) : openTable(input, sample, complete);
}
