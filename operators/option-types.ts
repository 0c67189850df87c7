// The types that let the compiler check options: accessors know the stream's items, and a literal must be spelt right.

import type { MeasureName } from '../src/geometry/plane/measures.ts';
import type { PointBatch } from '../src/model/batch.ts';
import type { Key } from '../src/model/key.ts';

/** What an accessor gets of a stream's values: each value, or each element of one that is a list of objects. */
export type ItemOf<Input> = Input extends Float64Array | Float32Array | PointBatch
  ? never
  : Input extends readonly (infer Element)[]
    ? [Element] extends [object | null | undefined]
      ? NonNullable<Element>
      : Input
    : NonNullable<Input>;

/** A duration as text, such as `'1.5h'`. */
export type DurationText = '0' | `${number}${'' | ' '}${'ms' | 's' | 'm' | 'h' | 'd' | 'w'}`;

/** The literals that each option may have. */
export interface Spellings {
  emit: 'final' | 'change' | DurationText;
  window: DurationText | `${number}${'' | 'mo' | ' mo' | 'y' | ' y'}`;
  step: Spellings['window'];
  last: DurationText | `${number}`;
  gap: DurationText;
  lateness: DurationText;
  expire: DurationText;
  dwell: DurationText;
  timeout: DurationText;
  measures: 'all' | MeasureName | `${MeasureName},${string}`;
}

/** The same members under no name, so that options without accessors fit a stream of any items. */
type Members<Options> = { [Name in keyof Options]: Options[Name] };

/** Options whose literals are checked. `Text` is inferred from those: if one is any `string`, it is left to the check at run time. */
export type Spelt<Options, Text extends string> = Members<Options> & {
  [Name in keyof Spellings & keyof Options]?:
    | Exclude<Options[Name], string>
    | (string extends Text ? Text : Spellings[Name]);
};

/** Options that have a `key`. */
export type WithKey = { key: NonNullable<unknown> };

/** A record of a stream that has keys. */
export type Keyed<Written> = Written & { key: Key };
