import type { OperatorFunction } from 'rxjs';
import { type FenceLike, toAreas } from '../src/areas/areas.ts';
import { UsageError } from '../src/base/errors.ts';
import type { AnyItem } from '../src/input/objects/accessors.ts';
import type { AlertRecord } from '../src/model/records.ts';
import type { CrossingOptions } from '../src/plan/alerts.ts';
import { alertOperator } from './alert-operator.ts';
import type { Points } from './batches.ts';
import type { ItemOf, Keyed, Spelt, WithKey } from './option-types.ts';
import type { PointOptions } from './point-operator.ts';

/** The options of `zoneAlerts`. */
export interface ZoneOptions<Item = never> extends CrossingOptions, PointOptions<Item> {
  /** GeoJSON: polygons, and points or lines with a `radius`. A feature's properties may have its `name`, and a `key`. */
  zone: FenceLike;
}

/**
 * Gives an alert when a key enters a zone, and when it leaves. A key starts outside every zone.
 *
 * @example
 * const zone = { type: 'Feature', properties: { name: 'Dock', radius: 2 }, geometry: { type: 'Point', coordinates: [0, 0] } };
 * of([5, 0], [1, 0]).pipe(zoneAlerts({ zone }));
 * // { type: 'alert', event: 'enter', zone: 'Dock', point: [1, 0], distance: 0 }
 */
export function zoneAlerts<Input = Points, Text extends string = string>(
  options: Spelt<ZoneOptions<NoInfer<ItemOf<Input>>>, Text> & WithKey,
): OperatorFunction<Input, Keyed<AlertRecord & { zone: string }>>;
export function zoneAlerts<Input = Points, Text extends string = string>(
  options: Spelt<ZoneOptions<NoInfer<ItemOf<Input>>>, Text>,
): OperatorFunction<Input, AlertRecord & { zone: string }>;
export function zoneAlerts(options: ZoneOptions<AnyItem>): OperatorFunction<unknown, AlertRecord> {
  if (options?.zone === undefined) throw new UsageError('zoneAlerts needs { zone }, which is GeoJSON');
  return alertOperator(options, { zones: toAreas(options.zone, '{ zone }') });
}
