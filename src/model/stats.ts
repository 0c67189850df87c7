/** Why a record gave no point. */
export type SkipReason = 'malformed' | 'invalid' | 'no-position' | 'filtered';

/** The counters of a run. Each stage adds to its own. */
export interface Stats {
  points: number;
  survivors: number;
  scanned: number;
  late: number;
  /** Points that came after a newer one of their key was judged. */
  stale: number;
  skipped: Record<SkipReason, number>;
  bytes: number;
}

export function createStats(): Stats {
  const skipped = { malformed: 0, invalid: 0, 'no-position': 0, filtered: 0 };
  return { points: 0, survivors: 0, scanned: 0, late: 0, stale: 0, skipped, bytes: 0 };
}

export function skippedTotal({ skipped }: Stats): number {
  return Object.values(skipped).reduce((sum, count) => sum + count);
}

export interface Reporting {
  /** Hears what a person should know: a `'warning'` always, and a `'detail'` if someone is watching. */
  onNotice?: (message: string, level: 'warning' | 'detail') => void;
}
