import { setTimeout } from 'node:timers/promises';
import { DataError, UsageError } from '../../../src/base/errors.ts';
import { Missing, refusalOf } from '../refusals.ts';
import type { NodeRun } from '../run.ts';
import { explain } from '../system-errors.ts';

/** The waits between attempts double from the first to the last, in milliseconds. */
const FIRST_WAIT = 100;
const LAST_WAIT = 10_000;

/** What a session says of its connection. A client that mends one by itself says both again and again. */
export interface Line {
  opened(): void;
  lost(cause: string): void;
}

/** Keeps a client connected until `signal` is aborted. `session` makes one connection, and ends or fails when that is lost. */
export async function keepConnected(
  name: string,
  { signal, run }: { signal: AbortSignal; run: NodeRun },
  session: (line: Line) => Promise<void>,
): Promise<void> {
  let [known, down] = [false, false];
  const line: Line = {
    opened(): void {
      if (down) run.notice(`${name}: connected`, 'warning');
      [known, down] = [true, false];
      run.sources.set(name, { name, connected: true });
    },
    lost(cause: string): void {
      if (!down) run.notice(`${name}: ${cause}; trying again`, 'warning');
      down = true;
      run.sources.set(name, { name, connected: false, cause });
    },
  };
  run.sources.set(name, { name, connected: false, cause: 'connecting' });
  for (let failures = 0; !signal.aborted; failures++) {
    const started = Date.now();
    const failure = await session(line).catch((error: Error) => error);
    if (signal.aborted) return;
    if (failure instanceof UsageError || failure instanceof DataError) throw failure;
    const refusal = refusalOf(failure);
    if (refusal && !(known && refusal instanceof Missing))
      throw new DataError(`cannot connect to ${name}: ${refusal.message}`);
    line.lost(failure ? explain(failure) : 'the connection closed');
    if (Date.now() - started > waitAfter(failures) + 1000) failures = 0;
    await setTimeout(waitAfter(failures), undefined, { signal }).catch(() => {});
  }
}

/** Clients that lost one server do not all come back at once. */
export function waitAfter(earlierFailures: number): number {
  return Math.min(FIRST_WAIT * 2 ** earlierFailures, LAST_WAIT) * (0.75 + Math.random() / 4);
}

export function silence(timeout: number): Error {
  return new Error(`nothing came for ${timeout / 1000} s, which is the { timeout }`);
}
