import { concatMap, from, identity, type MonoTypeOperatorFunction, Observable } from 'rxjs';
import type { CommandRecord } from '../../../src/model/records.ts';
import { BackPressure } from '../back-pressure.ts';
import type { SendOptions } from './send-options.ts';

/** Sends records, and passes them on. A run that sends none loads none of the code for it. */
export function sendRecords<Sent extends CommandRecord>(options: SendOptions): MonoTypeOperatorFunction<Sent> {
  if (options.send === undefined) return identity;
  return (source) =>
    new Observable<Sent>((subscriber) => {
      const resume = BackPressure.holdSubscribing();
      return from(import('./sending.ts'))
        .pipe(
          concatMap(
            ({ sending }) => new Observable<Sent>((inner) => resume(() => sending(source, options).subscribe(inner))),
          ),
        )
        .subscribe(subscriber);
    });
}
