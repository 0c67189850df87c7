// Held hulls go straight from the kernel to text, where no one wants them as objects.

import type { HullContext } from '../../../hull/context.ts';
import type { Group } from '../../../kernel/groups.ts';
import type { Wording } from '../../../kernel/printer.ts';
import { Printer } from '../../../kernel/printer.ts';
import type { Key } from '../../../model/key.ts';
import type { WindowPlan } from '../../../plan/windows.ts';
import type { Piles, Range } from './piles.ts';
import { exactTierOf } from './window-groups.ts';

/** What any thread must know to write the records of ranges. */
export interface PrintJob {
  readonly format: 'ndjson' | 'csv';
  readonly windows: WindowPlan;
  readonly geo: boolean;
  /** In the order of their slots. */
  readonly keys: readonly (Key | undefined)[];
  /** Present if the totals show them. */
  readonly axes?: readonly string[];
  /** The most rows of the usual range. */
  readonly rows: number;
}

/** Gives for each range, in order, its lines, or else the range back. Either is valid until the next is asked for. */
export type Crew = (job: PrintJob, ranges: Iterable<Range>) => Iterable<Range | Uint8Array>;

/** An output that takes text in place of records. */
export interface Print {
  readonly format: PrintJob['format'];
  /** Takes whole lines, which are valid until it returns. */
  write(lines: Uint8Array): void;
}

export interface Printing extends Print {
  /** True if the totals go that way too. No other record may then come among them. */
  readonly takesTotals: boolean;
  wordingOf(job: PrintJob): Wording;
  /** Gives other threads to write with, if so many rows of so many keys are worth it. */
  crewFor?(rows: number, keys: number): Crew | undefined;
}

/** Gives the lines of all the piles' hulls, in order. One that the kernel cannot write comes as it is, in its turn. */
export function* printPiles(
  all: readonly Piles[],
  job: PrintJob,
  context: HullContext,
  { wordingOf, crewFor }: Printing,
): Generator<Uint8Array | Group> {
  const crew = crewFor?.(all[0].rows, job.keys.length);
  const printer = new Printer(exactTierOf(context), job.rows, wordingOf(job));
  const ranges = rangesOf(all, job.rows);
  for (const work of crew?.(job, ranges) ?? ranges) {
    if (work instanceof Uint8Array) yield work;
    else {
      printer.groups.reduceAnew(work);
      yield* printer.print();
    }
  }
}

function* rangesOf(all: readonly Piles[], mostRows: number): Generator<Range> {
  for (const piles of all) yield* piles.ranges(mostRows);
}
