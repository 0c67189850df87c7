import { setTimeout } from 'node:timers/promises';
import { DataError, UsageError } from '../../../src/base/errors.ts';
import type { NodeFeed } from '../feed.ts';
import { explain } from '../system-errors.ts';

/** The waits between attempts double from the first to the last, in milliseconds. */
const FIRST_WAIT = 100;
const LAST_WAIT = 10_000;

/** A failure that no later attempt will mend. It ends the run only if no attempt has ever worked. */
export class Refusal extends Error {}

/**
 * Keeps a client connected until the feed stops. `session` makes one connection, calls `opened` once it stands, and ends
 * or fails when it is lost.
 */
export async function keepConnected(
  name: string,
  feed: Pick<NodeFeed, 'signal' | 'tell'>,
  session: (opened: () => void) => Promise<void>,
): Promise<void> {
  let [wait, known, down] = [FIRST_WAIT, false, false];
  while (!feed.signal.aborted) {
    const started = Date.now();
    const opened = (): void => {
      if (down) feed.tell(`${name}: connected`);
      [known, down] = [true, false];
    };
    const failure = await session(opened).catch((error: Error) => error);
    if (feed.signal.aborted) return;
    if (failure instanceof UsageError || failure instanceof DataError) throw failure;
    if (failure && !known && (failure instanceof Refusal || isUntrusted(failure))) {
      const cure = failure instanceof Refusal ? '' : '; NODE_EXTRA_CA_CERTS names a file of certificates to trust';
      throw new DataError(`cannot connect to ${name}: ${failure.message}${cure}`);
    }
    if (!down) feed.tell(`${name}: ${failure ? explain(failure) : 'the connection closed'}; trying again`);
    down = true;
    if (Date.now() - started > wait + 1000) wait = FIRST_WAIT;
    await setTimeout(wait * (0.75 + Math.random() / 4), undefined, { signal: feed.signal }).catch(() => {});
    wait = Math.min(2 * wait, LAST_WAIT);
  }
}

function isUntrusted({ code }: NodeJS.ErrnoException): boolean {
  return /CERT|SELF_SIGNED|UNABLE_TO_VERIFY/.test(String(code));
}

export function silence(timeout: number): Error {
  return new Error(`nothing came for ${timeout / 1000} s, which is the { timeout }`);
}
