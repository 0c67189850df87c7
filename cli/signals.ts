// SIGINT and SIGTERM end a run as the end of its input would.

import { constants } from 'node:os';
import { say } from './terminal.ts';

/** A signal that comes within so many milliseconds of the first is its echo. GNU `timeout` sends one to the process and one to its group. */
const ECHO_TIME = 1000;
/** A run that was told to stop waits so many milliseconds for a reader that takes nothing. */
const PATIENCE = 5000;

type SignalName = 'SIGINT' | 'SIGTERM';

export function statusAfter(signal: SignalName): number {
  return 128 + constants.signals[signal];
}

/** Gives a signal whose reason is the name of the first that comes. A later one ends the process at once. */
export function stopOnSignals(): AbortSignal {
  const stop = new AbortController();
  let isEcho = true;
  const hear = (name: SignalName): void => {
    if (!isEcho) process.exit(statusAfter(name));
    if (stop.signal.aborted) return;
    stop.abort(name);
    // While records are being written no signal is heard, so this waits for those that have come meanwhile.
    setTimeout(() => setImmediate(() => (isEcho = false)), ECHO_TIME).unref();
    giveUpIfStalled(name);
  };
  process.on('SIGINT', hear).on('SIGTERM', hear);
  return stop.signal;
}

function giveUpIfStalled(name: SignalName): void {
  const { stdout } = process;
  const progress = (): string => `${stdout.bytesWritten} ${stdout.writableLength}`;
  let last = progress();
  let idle = 0;
  const STEP = 250;
  setInterval(() => {
    idle = stdout.writableLength > 0 && progress() === last ? idle + STEP : 0;
    last = progress();
    if (idle < PATIENCE) return;
    say(`nothing has read the output for ${PATIENCE / 1000} s since ${name}, so its last records are not written`);
    process.exit(statusAfter(name));
  }, STEP).unref();
}
