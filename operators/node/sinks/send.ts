import type { MonoTypeOperatorFunction } from 'rxjs';
import { concatMap, from, identity } from 'rxjs';
import type { CommandRecord } from '../../../src/model/records.ts';
import type { Sinks } from '../back-pressure.ts';
import type { SendOptions } from './send-options.ts';

/** Sends records, and passes them on. A run that sends none loads none of the code for it. */
export function sendRecords<Sent extends CommandRecord>(
  options: SendOptions,
  sinks: Sinks,
): MonoTypeOperatorFunction<Sent> {
  if (options.send === undefined) return identity;
  return (source) => from(import('./sending.ts')).pipe(concatMap(({ sending }) => sending(source, options, sinks)));
}
