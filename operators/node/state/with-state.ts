import { resolve } from 'node:path';
import type { Observable } from 'rxjs';
import { catchError, concat, concatWith, defer, finalize, ignoreElements, tap, throwError } from 'rxjs';
import type { RunPlan } from '../plan-run.ts';
import type { NodeRun } from '../run.ts';
import { outwaitStranger } from './lock.ts';
import { realPathOf, StateFile } from './state-file.ts';

/** Files whose run has been left, and which are being saved for the last time. A run that follows at once waits for that. */
const closing: Map<string, Promise<void>> = new Map();

/**
 * Gives a run a state file, which is saved before the run completes or fails, and also when it is left. `compose` gets the
 * plan as the state has settled it.
 */
export async function withState<Value>(
  path: string,
  plan: RunPlan,
  run: NodeRun,
  compose: (plan: RunPlan) => Observable<Value>,
): Promise<Observable<Value>> {
  const id = resolve(path);
  await closing.get(id);
  await outwaitStranger(`${realPathOf(path)}.lock`);
  return defer(() => {
    const savedState = new StateFile(path, plan, run);
    Object.assign(run, { savedState });
    const { hulls } = savedState;
    const reading = { ...plan.reading, origins: plan.reading.origins || hulls.holds.origins };

    let closed: Promise<void> | undefined;
    const close = (failed: boolean): Promise<void> => {
      closed ??= savedState.close(failed);
      return closed;
    };
    // A failure to save has been told as a warning. Here it must not take the place of another error, or go unhandled.
    const closeQuietly = (failed: boolean): Promise<void> => close(failed).catch(() => {});
    return defer(() => compose({ ...plan, hulls, reading })).pipe(
      tap(() => savedState.changed()),
      concatWith(defer(() => close(false)).pipe(ignoreElements())),
      catchError((error) =>
        concat(
          defer(() => closeQuietly(true)).pipe(ignoreElements()),
          throwError(() => error),
        ),
      ),
      finalize(() => {
        const done = closeQuietly(false).then(() => void closing.delete(id));
        closing.set(id, done);
      }),
    );
  });
}
