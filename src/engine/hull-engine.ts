// Puts together the engine for running, window and trailing hulls.

import type { SlabTable } from '../hull/filter/slab-table.ts';
import type { Summary } from '../hull/summary.ts';
import type { RunningRecord } from '../model/records.ts';
import type { Run } from '../model/run.ts';
import type { HullPlan } from '../plan/plan.ts';
import type { Design } from './engine.ts';
import { Engine } from './engine.ts';
import type { Part, Scope, Values } from './part.ts';
import type { HeldWindows } from './parts/held/held-windows.ts';
import type { Printing } from './parts/held/printing.ts';
import { Totals } from './parts/totals.ts';
import type { Trailing, TrailingValues } from './parts/trailing/trailing.ts';
import type { createWindows } from './parts/windows/kinds.ts';
import type { Trace } from './records/describe.ts';
import type { Hulls, WriteHull } from './records/hull-recorder.ts';
import { HullRecorder } from './records/hull-recorder.ts';
import { PercentHulls } from './records/percent-hulls.ts';
import type { Accumulator, Counted } from './values/accumulator.ts';
import { FirstOrigins } from './values/first-origins.ts';
import { HullAccumulator } from './values/hulls.ts';
import { OriginTags } from './values/origin-tags.ts';
import { OriginAccumulator } from './values/origins.ts';
import { PointAccumulator } from './values/points.ts';

/** The code for what a plan asks beyond totals. It is given, not imported, so that an app ships only what it uses. */
export interface Kit {
  readonly createWindows?: typeof createWindows;
  readonly HeldWindows?: typeof HeldWindows;
  readonly Trailing?: typeof Trailing;
  /** Present if no one wants the windows as objects. */
  readonly printing?: Printing;

  /** Parts of other kinds, which come before those of the hulls. */
  others?(scope: Scope): Part[];
}

export interface HullDesign extends Design {
  /** The running records that have changed since the last call, whatever `emit` says. The engine must have settled. */
  changedRecords(): RunningRecord[];
  /** Where the run keeps one exact hull of all points: a region that lies within that, once there is one. */
  interior(): SlabTable | undefined;
  /** How much it holds, counted in windows. A key with its total takes about as much as three. */
  held(): number;
}

export type HullEngine = Engine<HullDesign>;

export function createHullEngine(plan: HullPlan, kit: Kit, run: Run, write: WriteHull): HullEngine {
  return new Engine(plan, run, (scope) => {
    if (plan.geo) scope.context.useSurface(true);
    const origins = plan.holds.origins ? new OriginTags() : undefined;
    const trace = origins && plan.origins ? tracer(origins) : undefined;
    const assemble = <Value extends Counted>(accumulator: Accumulator<Value>, hulls: Hulls<Value>): HullDesign =>
      designOf(plan, kit, scope, { accumulator, recorder: new HullRecorder(scope, plan, hulls, write), origins });

    if (plan.holds.points) return assemble(pointsFor(plan, origins, run), new PercentHulls(scope, plan, trace));
    const hulls = new HullAccumulator(scope.context);
    if (!origins) return assemble(hulls, { of: (summary) => [summary] });
    return assemble(new OriginAccumulator(hulls, origins), {
      of: (value) => [{ ...value, originsOf: trace?.({ coordinates: value.hull, tags: value.tags }) }],
    });
  });
}

function designOf<Value extends Counted>(
  plan: HullPlan,
  kit: Kit,
  scope: Scope,
  values: TrailingValues<Value> & { recorder: HullRecorder<Value> },
): HullDesign {
  const { accumulator, recorder, origins } = values;
  const totals = plan.running ? new Totals(scope, values, plan.emit) : undefined;
  const held = holdWindows(
    plan,
    kit,
    scope,
    values as Values<Counted> as Values<Summary>,
    totals as Totals<Counted> as Totals<Summary>,
  );
  const windows = plan.windows && !held ? kit.createWindows?.(plan.windows, scope, values, totals) : undefined;
  const trailing = plan.trailing && kit.Trailing && new kit.Trailing(plan.trailing, scope, values, plan.emit);

  const isOneExactHull =
    !(plan.keyed || plan.windows || trailing || scope.keys.expires) &&
    accumulator instanceof HullAccumulator &&
    accumulator.overlaps;
  return {
    parts: [...(kit.others?.(scope) ?? []), held, windows, trailing, totals].filter((part) => part !== undefined),
    tagger: origins,
    overflow: () => accumulator.overflow,
    changedRecords: () => Array.from(totals?.changed() ?? [], (total) => recorder.runningRecords(...total)).flat(),
    interior: () => (isOneExactHull && totals ? accumulator.tableOf(totals.slotIfAny(0)) : undefined),
    held: () => 3 * scope.keys.size + (windows?.size ?? 0),
  };
}

/** A plan lets windows go to the kernel only where the values are bare hulls. */
function holdWindows(
  plan: HullPlan,
  { HeldWindows, printing }: Kit,
  scope: Scope,
  { recorder }: Values<Summary>,
  totals: Totals<Summary> | undefined,
): HeldWindows | undefined {
  if (!plan.held || !plan.windows || !HeldWindows) return undefined;
  return new HeldWindows(plan.windows, scope, {
    recorder,
    sizes: plan.heldSizes,
    totals: plan.held === 'totals at the end' ? totals : undefined,
    printing: plan.measures.length === 0 ? printing : undefined,
  });
}

function pointsFor(
  { running, maxPoints }: HullPlan,
  tagger: OriginTags | undefined,
  { checkMemory }: Run,
): PointAccumulator {
  const cure = running
    ? "give a { window } with { only: 'window' }, and no { plot } or { serve }"
    : 'use a shorter { window } or { last }';
  return new PointAccumulator({
    limit: maxPoints,
    cure: `{ percent } needs them all, so ${cure}`,
    tagger,
    checkMemory,
  });
}

function tracer(origins: OriginTags): Trace {
  const first = new FirstOrigins();
  return (points) => (corners) => origins.describe(first.among(corners, [points]).tags);
}
