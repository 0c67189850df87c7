import { DataError } from '../../base/errors.ts';
import type { Coordinates } from '../../geometry/points.ts';
import { joined } from '../../geometry/points.ts';
import { thin } from '../../hull/thinning/thin.ts';
import { areSameAxes, PLAIN_AXES } from '../../model/axes.ts';
import type { Key } from '../../model/key.ts';
import { aboutKey, keyField, warnerOfKeys } from '../../model/key.ts';
import type { Ending, HullRecord, RunningRecord, Span, TrailingRecord, WindowRecord } from '../../model/records.ts';
import type { HullPlan } from '../../plan/plan.ts';
import type { Scope, WindowHead } from '../part.ts';
import type { TrailingRecorder } from '../parts/trailing/trailing.ts';
import type { Describe, Described } from './describe.ts';
import { describer } from './describe.ts';

export type WriteHull = (record: HullRecord | TrailingRecord) => void;

/** Says which hulls a value has. */
export interface Hulls<Value> {
  of(value: Value): Described[];
  /** Sees each key's last total. */
  review?(key: Key | undefined, value: Value): void;
}

/** The names of the fields of x and y, if a running record shows them. */
export function shownAxes({ axes, context }: Scope): readonly string[] | undefined {
  return axes && !context.surface.geo && !areSameAxes(axes, PLAIN_AXES) ? axes : undefined;
}

/** Makes the records of hulls: one of each value, or one for each percent. */
export class HullRecorder<Value> implements TrailingRecorder<Value> {
  private readonly scope: Scope;
  private readonly hulls: Hulls<Value>;
  private readonly limits: string;
  private readonly describe: Describe;
  private readonly write: WriteHull;
  private readonly warn: (key: Key | undefined, message: string) => void;

  constructor(scope: Scope, plan: HullPlan, hulls: Hulls<Value>, write: WriteHull) {
    this.scope = scope;
    this.hulls = hulls;
    this.limits = plan.holds.points ? '{ keepWindows } or { maxPoints }' : '{ keepWindows }';
    this.warn = warnerOfKeys((message) => scope.run.notice(message, 'warning'));
    this.describe = describer(scope.context, plan.measures, scope.run);
    this.write = write;
  }

  window(key: Key | undefined, { start, end, revision, replaces, expired }: WindowHead, value: Value): void {
    const type = 'window';
    for (const hull of this.hulls.of(value)) {
      const head: Pick<WindowRecord, 'type' | 'key' | keyof WindowHead> =
        key === undefined ? { type, start, end, revision } : { type, key, start, end, revision };
      if (replaces) head.replaces = replaces;
      const record = this.describe(head, hull);
      if (expired) record.expired = true;
      this.write(record);
    }
  }

  total(key: Key | undefined, value: Value, ending: Ending): void {
    if (ending.final) this.hulls.review?.(key, value);
    for (const record of this.runningRecords(key, value)) this.write(Object.assign(record, ending));
  }

  trailing(key: Key | undefined, span: Span, value: Value, ending: Ending): void {
    for (const hull of this.hulls.of(value))
      this.write(Object.assign(this.describe({ type: 'trailing' as const, ...keyField(key), ...span }, hull), ending));
  }

  runningRecords(key: Key | undefined, value: Value): RunningRecord[] {
    const type = 'running' as const;
    const axes = shownAxes(this.scope);
    return this.hulls.of(value).map((hull) => {
      const record: RunningRecord = this.describe(key === undefined ? { type } : { type, key }, hull);
      if (axes) record.axes = [axes[0], axes[1]];
      return record;
    });
  }

  late(key: Key | undefined, wereToStay: boolean): void {
    const cause = 'points came for windows that were let go';
    if (wereToStay)
      throw new DataError(
        `${aboutKey(key)}${cause} to make room for { percent }; raise { maxPoints }, or give the rows in order of time`,
      );
    const other = this.scope.stored ? '' : ", or hold all to the end with { emit: 'final' } alone";
    this.warn(key, `${cause}, and are missing from them; raise ${this.limits}${other}`);
  }

  outline(value: Value): Coordinates {
    return joined(this.hulls.of(value).map((hull) => thin(hull, this.scope.context).hull));
  }
}
