import type { Input } from '../input.ts';
import type { LineFormat } from '../line-format.ts';
import { NdjsonFormat } from './json/ndjson.ts';
import { NmeaFormat } from './nmea/nmea.ts';
import { hasSentence } from './nmea/sentences.ts';
import { openTable } from './table/table.ts';

/**
 * The reader for an input that starts with these lines. It gives none while it needs more of them, which it may only
 * do if the sample is not `complete`.
 */
export function chooseLineFormat(input: Input, sample: readonly string[], complete: boolean): LineFormat | undefined {
  const { from, delimiter, header } = input.builder.settings;
  const lines = sample.filter((line) => !/^\s*(#|$)/.test(line));
  if (lines.length === 0 && !complete) return undefined;
  const tabular = lines.length === 0 || delimiter !== undefined || header !== undefined;
  const format = from ?? (tabular ? 'csv' : guess(lines));
  if (format === 'nmea') return new NmeaFormat(input, lines);
  return format === 'ndjson' ? new NdjsonFormat(input, lines) : openTable(input, sample, complete);
}

function guess(lines: readonly string[]): 'ndjson' | 'nmea' | 'csv' {
  const share = (test: (line: string) => boolean): number => lines.filter(test).length / lines.length;
  if (share((line) => /^\s*(\{|\[\s*([-\d"[{\]]|null))/.test(line) && !/^\s*\[[^\]]*\]\s*[$!]/.test(line)) >= 0.5) {
    return 'ndjson';
  }
  // A table may keep the raw sentence in a column beside the position.
  return share(hasSentence) >= 0.25 && !/\blat(itude)?\b/i.test(lines[0]) ? 'nmea' : 'csv';
}
