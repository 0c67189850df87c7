import type { OperatorFunction } from 'rxjs';
import { UsageError } from '../src/base/errors.ts';
import { AlertStage, type AlertStageOptions, type Watched } from '../src/engine/parts/judging/judge.ts';
import { ObjectTimes } from '../src/input/objects/object-times.ts';
import type { AlertRecord } from '../src/model/records.ts';
import { type PointOptions, pointOperator } from './point-operator.ts';

export function alertOperator(
  options: AlertStageOptions & PointOptions,
  watched: Watched,
): OperatorFunction<unknown, AlertRecord> {
  if (Reflect.get(options, 'check')) throw new UsageError('this operator gives only alerts; readHulls takes { check }');
  const times = (now: () => number): ObjectTimes =>
    new ObjectTimes(options, Boolean(options.time ?? options.dwell), now);
  return pointOperator<AlertRecord>(options, { times }, (run, write) => new AlertStage(options, watched, run, write));
}
