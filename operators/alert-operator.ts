import type { OperatorFunction } from 'rxjs';
import { UsageError } from '../src/base/errors.ts';
import type { Watched } from '../src/engine/alerts.ts';
import { createWatchers } from '../src/engine/alerts.ts';
import { Engine } from '../src/engine/engine.ts';
import { ObjectTimes } from '../src/input/objects/object-times.ts';
import type { AlertRecord } from '../src/model/records.ts';
import type { AlertStageOptions } from '../src/plan/alerts.ts';
import { planAlerts } from '../src/plan/alerts.ts';
import { planEngine } from '../src/plan/plan.ts';
import type { PointOptions } from './point-operator.ts';
import { pointOperator } from './point-operator.ts';

export function alertOperator(
  options: AlertStageOptions & PointOptions,
  watched: Watched,
): OperatorFunction<unknown, AlertRecord> {
  if (Reflect.get(options, 'check')) throw new UsageError('this operator gives only alerts; readHulls takes { check }');
  const times = (now: () => number): ObjectTimes =>
    new ObjectTimes(options, Boolean(options.time ?? options.dwell), now);
  return pointOperator<AlertRecord>(options, { times }, (run, write) => {
    const alerts = planAlerts(options);
    return new Engine(planEngine({ ...options, emit: 'final' }), run, (scope) =>
      createWatchers(alerts, watched, scope, write),
    );
  });
}
