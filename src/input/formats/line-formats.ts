import type { Input } from '../input.ts';
import type { LineFormat } from '../line-format.ts';
import type { Settings } from '../settings.ts';
import { isBlankOrComment } from '../text.ts';
import type { Format, OpenLines } from './formats.ts';
import { FORMATS } from './formats.ts';
import { checkTableOptions } from './table/options.ts';

const loaded = new Map<Format, OpenLines>();

/** Loads the formats that an input may turn out to have, now that these bytes are among its first. */
export async function loadLineFormats(bytes: Uint8Array, { from }: Settings): Promise<void> {
  for (const [name, format] of Object.entries(FORMATS)) {
    if (format.kind !== 'lines' || loaded.has(format)) continue;
    if (from ? from === name : (format.mayFit?.(bytes) ?? true)) loaded.set(format, await format.load());
  }
}

/** The reader for an input that starts with these lines. While the sample is not `complete`, it may ask for more. */
export function chooseLineFormat(input: Input, sample: readonly string[], complete: boolean): LineFormat | undefined {
  const { from, delimiter, header } = input.builder.settings;
  const lines = sample.filter((line) => !isBlankOrComment(line));
  if (lines.length === 0 && !complete) return undefined;
  const given = from ?? (lines.length === 0 || delimiter !== undefined || header !== undefined ? 'csv' : undefined);
  const format = given
    ? FORMATS[given]
    : Object.values(FORMATS).find((each) => each.kind === 'lines' && each.fits(lines));
  checkTableOptions(input, format === FORMATS.csv);
  return format && loaded.get(format)?.(input, sample, complete);
}
