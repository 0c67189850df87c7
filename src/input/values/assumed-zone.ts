import { TimeZone } from '../../base/time-zone.ts';
import type { Reporting } from '../../model/stats.ts';

/** Gives the instant of a time that names no zone, which was read as if it were in UTC. */
export type AssumedZone = (local: number) => number;

export function assumedZone({ assumeTz, onNotice }: { assumeTz?: string } & Reporting): AssumedZone | undefined {
  const zone = assumeTz === undefined ? undefined : new TimeZone('assumeTz', assumeTz);
  if (!zone || zone.name === 'UTC') return undefined;
  let told = false;
  return (local) => {
    if (Number.isNaN(local)) return local;
    if (!told && zone.isRepeated(local)) {
      told = true;
      const day = new Date(local).toISOString().slice(0, 10);
      const cause = `the clocks of ${zone.name} were set back on ${day}`;
      onNotice?.(
        `${cause}, and a time that they showed twice is read as the first; times with an offset are exact`,
        'warning',
      );
    }
    return zone.toInstant(local);
  };
}
