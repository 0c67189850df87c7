import { UsageError } from '../base/errors.ts';
import type { Run } from '../model/run.ts';
import { HullStage, type HullStageOptions, type Outputs } from './hull-engine.ts';
import type { WriteHull } from './records/hull-recorder.ts';
import { PercentStage } from './records/percent-hulls.ts';

/** The stage for the hulls that these options ask for. They must have passed {@link checkCombination}. */
export function createHullStage(
  options: HullStageOptions,
  outputs: Outputs,
  run: Run,
  write: WriteHull,
): HullStage | PercentStage {
  return new (options.percent === undefined ? HullStage : PercentStage)(options, outputs, run, write);
}

export function checkCombination(
  { percent, origins, maxPoints }: HullStageOptions,
  { trailing }: Pick<Outputs, 'trailing'>,
): void {
  if (percent === undefined && maxPoints !== undefined)
    throw new UsageError(
      '{ maxPoints } limits the points that { percent } holds, and a plain hull holds none; leave it out',
    );
  if (percent !== undefined && origins)
    throw new UsageError('{ origins } cannot go with { percent }, which holds bare points; make a run for each');
  if (trailing && (percent !== undefined || origins))
    throw new UsageError(
      `{ ${origins ? 'origins' : 'percent'} } cannot go with { last }; use a { window } with a { step }`,
    );
}
