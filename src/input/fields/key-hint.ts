import { asOptions } from '../../base/errors.ts';
import type { Input } from '../input.ts';
import { referenceTo, wordsOf } from './names.ts';
import { type Sample, textsOf } from './sample.ts';

/** The words of a name that tells what a record is about, from the surest on. */
const ID_NAMES: readonly RegExp[] = [
  /^(individual local identifier|mmsi|icao( 24)?|imei|callsign|sid)$/,
  /^(vehicle|device|animal|individual|bird|bus|ship|vessel|boat|player|track|tracker|trip|unit|tag|sensor) ?(id|ref|name)?$/,
  /^id$/,
  /( id| identifier|^name)$/,
];

/** Names a field that looks like a key. One that has a new value in most records numbers those, and is no key. */
export function suggestKey(input: Input, sample: Sample): void {
  const repeats = (texts: string[]): boolean => !texts.includes('') && 2 * new Set(texts).size <= texts.length;
  const [field] = ID_NAMES.flatMap((pattern) =>
    sample.fields.filter((own) => pattern.test(wordsOf(own.name).join(' ')) && repeats(textsOf(sample, own))),
  );
  if (!field) return;
  const option = asOptions({ key: referenceTo(field, sample.fields) });
  input.notice(`all points make one hull; ${option} gives one for each value of that field`, 'detail');
}
