import { createHash, randomUUID } from 'node:crypto';
import { Observable } from 'rxjs';
import { UsageError } from '../../../src/base/errors.ts';
import { toJson } from '../../../src/base/json.ts';
import type { CommandRecord } from '../../../src/model/records.ts';
import type { Sinks } from '../back-pressure.ts';
import type { EndpointOptions } from '../endpoints.ts';
import { Courier, type Destination, type Parcel } from './courier.ts';
import type { SendOptions } from './send-options.ts';

/** A run that is told to stop goes on sending for so many milliseconds. */
const GRACE = 5000;

/** The source's records. It ends only once they have all been sent. */
export function sending<Sent extends CommandRecord>(
  source: Observable<Sent>,
  options: SendOptions,
  sinks: Sinks,
): Observable<Sent> {
  const { send = [], only, signal, onNotice } = options;
  return new Observable<Sent>((subscriber) => {
    const loaders = [send].flat().map((url) => loaderFor(url, options));
    const warn = (message: string): void => onNotice?.(message, 'warning');
    const couriers = loaders.map((load) => new Courier(load(), warn, (error) => subscriber.error(error)));
    const closeAll = (): Error | undefined => couriers.map((courier) => courier.close()).find(Boolean);
    const end = async (failure?: { error: unknown }): Promise<void> => {
      await Promise.all(couriers.map((courier) => courier.taken()));
      const undelivered = closeAll();
      if (failure && undelivered) warn(undelivered.message);
      if (failure || undelivered) subscriber.error(failure ? failure.error : undelivered);
      else subscriber.complete();
    };
    let timer: NodeJS.Timeout | undefined;
    const hurry = (): void => {
      timer = setTimeout(closeAll, GRACE).unref();
    };
    if (signal?.aborted) hurry();
    signal?.addEventListener('abort', hurry);
    subscriber.add(() => {
      clearTimeout(timer);
      signal?.removeEventListener('abort', hurry);
      closeAll();
    });
    for (const { pressure } of couriers) sinks.add(pressure);
    const subscription = source.subscribe({
      next: (record) => {
        const parcel = only === undefined || record.type === only ? toParcel(record) : undefined;
        if (parcel) for (const courier of couriers) courier.add(parcel);
        subscriber.next(record);
      },
      error: (error) => void end({ error }),
      complete: () => void end(),
    });
    subscriber.add(subscription);
  });
}

function loaderFor(url: string, options: EndpointOptions): () => Promise<Destination> {
  if (/^https?:/i.test(url)) return async () => (await import('./webhook.ts')).destinationAt(url, options);
  if (/^mqtt/i.test(url)) return async () => (await import('../mqtt/destination.ts')).destinationAt(url, options);
  if (/^nats:/i.test(url)) return async () => (await import('../nats/destination.ts')).destinationAt(url, options);
  throw new UsageError('{ send } takes http(s)://host/path, mqtt(s)://host/topic or nats://host/subject');
}

/**
 * A record's id follows from its text, so that a restart repeats the id with the record. An alert without a time may read
 * like any earlier one, so its id is random.
 */
function toParcel(record: CommandRecord): Parcel {
  const body = toJson(record);
  const isAmbiguous = record.type === 'alert' && record.time === undefined;
  return { body, id: isAmbiguous ? randomUUID() : createHash('sha256').update(body).digest('hex').slice(0, 32) };
}
