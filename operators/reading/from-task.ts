import { Observable } from 'rxjs';

/** Runs a task for each subscription. It is told to stop when the subscriber leaves, or `signal` is aborted. */
export function fromTask<Value>(
  signal: AbortSignal | undefined,
  task: (stop: AbortController, emit: (value: Value) => void) => Promise<void>,
): Observable<Value> {
  return new Observable<Value>((subscriber) => {
    const stop = new AbortController();
    const abort = (): void => stop.abort();
    if (signal?.aborted) abort();
    signal?.addEventListener('abort', abort);
    task(stop, (value) => subscriber.next(value)).then(
      () => subscriber.complete(),
      (error) => subscriber.error(error),
    );
    return () => {
      signal?.removeEventListener('abort', abort);
      abort();
    };
  });
}
