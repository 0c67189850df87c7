import { WHOLE_GLOBE } from '../../geometry/globe/positions.ts';
import { type MeasureName, takeMeasures } from '../../geometry/plane/measures.ts';
import type { Coordinates } from '../../geometry/points.ts';
import { toPoints } from '../../geometry/points.ts';
import type { HullContext } from '../../hull/context.ts';
import type { Summary } from '../../hull/summary.ts';
import { thin, toleranceOf } from '../../hull/thinning/thin.ts';
import type { Key } from '../../model/key.ts';
import { warnerOfKeys } from '../../model/key.ts';
import type { CornerOrigin, HullFields } from '../../model/records.ts';
import type { Run } from '../../model/run.ts';
import type { Tagged } from '../values/accumulator.ts';

/** A summary, with what only some options know of it. */
export interface Described extends Summary {
  /** Of a percent hull. */
  readonly share?: { readonly percent: number; readonly kept: number };
  /** Tells where some of the hull's corners came from. */
  originsOf?(corners: Coordinates): CornerOrigin[];
}

/** Makes the `originsOf` for a hull of these points. */
export type Trace = (points: Tagged) => Described['originsOf'];

/** Adds what records say of a hull to the first fields of a record, and gives that. */
export type Describe = <Head extends object>(head: Head, summary: Described) => Head & HullFields;

const NO_HEMISPHERE = 'the points fit no hemisphere, so their hull is the whole globe';

/** The heap that a record takes for each corner, with its text. Only a hull of so many is worth a look at the heap. */
const CORNER_BYTES = 160;
const MANY_CORNERS = 4096;

export function describer(context: HullContext, names: readonly MeasureName[], run: Run): Describe {
  const warn = warnerOfKeys((message) => run.notice(message, 'warning'));
  return <Head extends object>(head: Head, whole: Described): Head & HullFields => {
    const { surface } = context;
    const summary = thin(whole, context);
    const { hull } = summary;
    if (hull.length > 2 * MANY_CORNERS)
      run.checkMemory?.((CORNER_BYTES * hull.length) / 2, 'keep fewer corners with { maxVertices }');
    const { area, perimeter } = surface.size(hull);

    // Fields are set one by one, in the order in which they are written. Spreading them costs several times as much.
    const record = head as Head & HullFields;
    if (whole.share) record.percent = whole.share.percent;
    record.count = summary.count;
    if (whole.share) record.kept = whole.share.kept;
    if (surface.geo) record.geo = true;
    if (hull === WHOLE_GLOBE) {
      record.wholeGlobe = true;
      const { key } = head as { key?: Key };
      warn(
        key,
        `${NO_HEMISPHERE}; ${key === undefined ? 'split them with { key }, or ' : ''}drop strays with { bbox }`,
      );
    }
    record.hull = toPoints(hull);
    record.area = area;
    record.perimeter = perimeter;
    if (Number.isFinite(context.maxVertices) || summary.outer || summary.slack)
      record.tolerance = toleranceOf(summary, context);
    if (whole.originsOf) record.origins = whole.originsOf(hull);
    return names.length > 0 ? Object.assign(record, takeMeasures(hull, names, surface.measures)) : record;
  };
}
