import { TimeZone } from '../../base/time-zone.ts';
import type { Reporting } from '../../model/stats.ts';

/** Gives the instant of a time that names no zone, which was read as if it were in UTC. */
export interface AssumedZone {
  (local: number): number;
  /** Likewise for one that ends in an abbreviation such as PDT. It gives NaN unless the zone has that. */
  abbreviated?(local: number, abbreviation: string): number;
  /** The same zone for a look at values, which brings no warning. */
  readonly silent?: AssumedZone;
}

export function assumedZone({ assumeTz, onNotice }: { assumeTz?: string } & Reporting): AssumedZone | undefined {
  const zone = assumeTz === undefined ? undefined : new TimeZone('assumeTz', assumeTz);
  if (!zone || zone.name === 'UTC') return undefined;
  const abbreviated = (local: number, abbreviation: string): number =>
    Number.isNaN(local) ? local : local - zone.offsetNamed(abbreviation, local);
  const quietly = (local: number): number => (Number.isNaN(local) ? local : zone.toInstant(local));
  let told = false;
  const toInstant = (local: number): number => {
    if (!told && !Number.isNaN(local) && zone.isRepeated(local)) {
      told = true;
      const day = new Date(local).toISOString().slice(0, 10);
      const cause = `the clocks of ${zone.name} were set back on ${day}`;
      onNotice?.(
        `${cause}, and a time that they showed twice is read as the first; times with an offset are exact`,
        'warning',
      );
    }
    return quietly(local);
  };
  return Object.assign(toInstant, { abbreviated, silent: Object.assign(quietly, { abbreviated }) });
}

const IN_HEADING = /(?<![a-z])(?:UTC|GMT)(?:\s*([+\u2212-])\s*(\d\d?)(?::?([0-5]\d))?(?![\d.]))?(?![a-z])/i;

/** The zone that a field's name or unit states, as in `Time (UTC+08:00)`. One that says only UTC states that too. */
export function zoneInHeading(heading: string): AssumedZone | undefined {
  const [found, sign, hours = '0', minutes = '0'] = IN_HEADING.exec(heading.slice(0, 300)) ?? [];
  if (found === undefined || Number(hours) > 14) return undefined;
  const offset = (sign === '+' ? 60_000 : -60_000) * (60 * Number(hours) + Number(minutes));
  return (local) => local - offset;
}
