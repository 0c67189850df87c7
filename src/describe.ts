import type { HullContext, VertexLimit } from './envelope/context.ts';
import type { Summary } from './envelope/summary.ts';
import { toPoints } from './geometry/points.ts';
import { type MeasureName, measureNames, takeMeasures } from './measures/measures.ts';
import type { HullFields } from './records.ts';
import type { Reporting } from './stats.ts';
import { thin, toleranceOf } from './thinning/thin.ts';

export interface DescribeOptions extends VertexLimit, Reporting {
  /** The measures to add to each record, or `'all'`. */
  measures?: 'all' | readonly MeasureName[] | (string & {});
}

export type Describe = (summary: Summary) => HullFields;

/** Gives the function that says what records say of a summary. */
export function describer(context: HullContext, options: DescribeOptions): Describe {
  const names = measureNames(options.measures);
  return (whole) => {
    const { surface } = context;
    const summary = thin(whole, context);
    const { hull, count } = summary;
    const fields: HullFields = { count, hull: toPoints(hull), ...surface.size(hull) };
    if (options.maxVertices !== undefined || summary.slack) fields.tolerance = toleranceOf(summary, surface);
    return names.length > 0 ? Object.assign(fields, takeMeasures(hull, names, surface.measures)) : fields;
  };
}
