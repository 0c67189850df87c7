import type { StreamState } from '@nats-io/jetstream';
import type { Link } from './connection.ts';

/** The last message that was read, with the server's time for it in milliseconds. Sequence 0 means to go by the time. */
export interface Position {
  sequence: number;
  time: number;
}

/** A stream that was made anew, or whose store has lost its end, gives numbers out again. */
export function isRenumbered({ first_seq, first_ts, last_seq }: StreamState, { sequence, time }: Position): boolean {
  return last_seq < sequence || (first_seq > 0 && first_seq <= sequence && Date.parse(first_ts) > time + 1);
}

/** Also true if a store that lost its end has since grown past the position. */
export async function hasLost({ manager, stream }: Link, last: Position): Promise<boolean> {
  if (last.sequence === 0) return false;
  if (isRenumbered(stream.state, last)) return true;
  const message = await manager.streams.getMessage(stream.config.name, { seq: last.sequence });
  return message !== null && Math.abs(message.time.getTime() - last.time) > 1;
}

/** Where a consumer starts that goes on from a position. */
export function startAfter({ sequence, time }: Position): { opt_start_seq: number } | { opt_start_time: string } {
  return sequence === 0 && time > 0
    ? { opt_start_time: new Date(time + 1).toISOString() }
    : { opt_start_seq: sequence + 1 };
}

export function expiredUnread(name: string, count: number): string {
  return `${name}: ${count} of its messages expired or were removed unread; let the stream keep more, or for longer`;
}
