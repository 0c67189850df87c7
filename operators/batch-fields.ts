// A batch's positions, keys and times were chosen by its reader. An operator that names others would be ignored, so it fails.
import { UsageError } from '../src/base/errors.ts';
import { several } from '../src/base/options.ts';
import type { PointBatch } from '../src/model/batch.ts';

type Named = Partial<
  Record<'key' | 'time' | 'timeUnit' | 'timeFormat' | 'assumeTz' | 'x' | 'y' | 'lon' | 'lat' | 'planar', unknown>
>;

export function checkFields(batch: PointBatch, named: Named, { times, by }: { times?: unknown; by?: unknown }): void {
  const { key, time, x, lon } = named;
  if ([key, by, x, lon, times && time].some((option) => typeof option === 'function'))
    throw new UsageError('a batch has no objects for a function to read; name the fields to its reader');
  if (key !== undefined || by !== undefined)
    checkKeys(batch, key === undefined ? undefined : several(key as string), by as string | undefined);
  if (times && typeof time === 'string') checkTimes(batch, time);
  checkPosition(batch, named);
  for (const option of times && batch.timeFields ? (['assumeTz', 'timeUnit', 'timeFormat'] as const) : []) {
    if (named[option] === undefined || named[option] === batch[option]) continue;
    throw new UsageError(`the times of this batch are read already; give the reader { ${option}: '${named[option]}' }`);
  }
}

function checkPosition({ positionFields, geo }: PointBatch, { x, y, lon, lat, planar }: Named): void {
  if (planar && geo) throw new UsageError('the points of this batch are on the globe; give the reader { planar }');
  if (!positionFields || (x ?? lon) === undefined || areSame([x ?? lon, y ?? lat].join(), positionFields.join()))
    return;
  const options = x === undefined ? `{ lon: '${lon}' } and { lat: '${lat}' }` : `{ x: '${x}' } and { y: '${y}' }`;
  throw new UsageError(`the positions of this batch are read already; give the reader ${options}`);
}

function checkKeys({ keys, keyFields }: PointBatch, own: string[] | undefined, by: string | undefined): void {
  const named = [own?.length ? `{ key: '${own}' }` : '', by === undefined ? '' : `{ by: '${by}' }`]
    .filter(Boolean)
    .join(' and ');
  if (named === '') return;
  if (!keys) throw new UsageError(`this batch has no keys; give the reader ${named}`);
  if (!keyFields) return;
  // An operator that names only its groups takes whatever keys come before them.
  const expected = by === undefined ? (own ?? []) : [...(own ?? keyFields.slice(0, -1)), by];
  if (areSame(expected.join(), keyFields.join())) return;
  throw new UsageError(
    `this operator has ${named}, but the keys of its batches are from ${keyFields.join()}; give the reader the same`,
  );
}

function checkTimes({ times, timeFields }: PointBatch, time: string): void {
  if (!timeFields || timeFields.some((field) => areSame(field, time)) || (time === '@arrival' && !times)) return;
  const found =
    timeFields.length > 0 ? `the times of its batches are from ${timeFields.at(-1)}` : 'its batches have no times';
  throw new UsageError(`this operator has { time: '${time}' }, but ${found}; give the reader the same`);
}

/** Readers find a field whatever its case. */
function areSame(a: string, b: string): boolean {
  return a.toLowerCase() === b.toLowerCase();
}
