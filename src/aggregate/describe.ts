import { WHOLE_GLOBE } from '../geometry/globe/positions.ts';
import { type MeasureName, measureNames, takeMeasures } from '../geometry/plane/measures.ts';
import { toPoints } from '../geometry/points.ts';
import type { HullContext } from '../hull/context.ts';
import type { VertexLimit } from '../hull/options.ts';
import type { Summary } from '../hull/summary.ts';
import { thin, toleranceOf } from '../hull/thinning/thin.ts';
import type { HullFields } from '../model/records.ts';
import type { Reporting } from '../model/stats.ts';

export interface DescribeOptions extends VertexLimit, Reporting {
  /** The measures to add to each record, or `'all'`. */
  measures?: 'all' | readonly MeasureName[] | (string & {});
}

export type Describe = (summary: Summary) => HullFields;

const NO_HEMISPHERE =
  'the points fit no hemisphere, so their hull is the whole globe; split them with { key }, or drop strays with { bbox }';

/** Gives the function that says what records say of a summary. */
export function describer(context: HullContext, options: DescribeOptions): Describe {
  const names = measureNames(options.measures);
  let warned = false;
  return (whole) => {
    const { surface } = context;
    const summary = thin(whole, context);
    const { hull, count } = summary;
    const wholeGlobe = hull === WHOLE_GLOBE;
    if (wholeGlobe && !warned) options.onNotice?.(NO_HEMISPHERE, 'warning');
    warned ||= wholeGlobe;
    const place = surface.geo && { geo: true as const, ...(wholeGlobe && { wholeGlobe }) };
    const fields: HullFields = { count, ...place, hull: toPoints(hull), ...surface.size(hull) };
    if (options.maxVertices !== undefined || summary.slack) fields.tolerance = toleranceOf(summary, context);
    return names.length > 0 ? Object.assign(fields, takeMeasures(hull, names, surface.measures)) : fields;
  };
}
