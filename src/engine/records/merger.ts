import { list } from '../../base/errors.ts';
import { measureNames } from '../../geometry/plane/measures.ts';
import { HullContext } from '../../hull/context.ts';
import type { Summary } from '../../hull/summary.ts';
import { areSameAxes } from '../../model/axes.ts';
import type { StoredRecord } from '../../model/hull-records.ts';
import { aboutKey, type Key, keyField, keyId } from '../../model/key.ts';
import { type Identity, Latest } from '../../model/latest.ts';
import type { HullRecord, RunningRecord, Span } from '../../model/records.ts';
import { positionOf } from '../../model/records.ts';
import type { Run } from '../../model/run.ts';
import type { DescribeOptions } from '../../plan/plan.ts';
import type { Stage } from '../stage.ts';
import { HullAccumulator } from '../values/hulls.ts';
import { type Describe, describer } from './describe.ts';

/** The records of one key's running hull, or of one window. */
interface Total {
  readonly key: Key | undefined;
  span: Span | undefined;
  /** The accumulator's slot with all their hulls. */
  readonly slot: number;
  /** The counts of the runs that have ended. */
  ended: number;
  /** The count of the latest record of a run that may go on. */
  latest: number;
  /** As long as all its records have had the same. */
  axes: RunningRecord['axes'];
}

/** Follows the records of each input. No run goes on from one input into the next. */
export const END_OF_INPUT: unique symbol = Symbol('end of input');

/** Combines hull records. Within a run, a later record's count stands in for an earlier one's. */
export class Merger implements Stage<StoredRecord | typeof END_OF_INPUT> {
  readonly wakeAt: number = Number.POSITIVE_INFINITY;
  private readonly write: (record: HullRecord) => void;
  private readonly run: Run;
  private readonly context: HullContext;
  private readonly hulls: HullAccumulator;
  private readonly describe: Describe;
  private readonly totals = new Latest<Total>();
  /** For each key, the totals whose run may go on. */
  private readonly unfinished = new Map<string, Set<Total>>();
  private toldOfEnds = false;
  private toldOfOrigins = false;
  private toldOfAxes = false;

  constructor(options: DescribeOptions, run: Run, write: (record: HullRecord) => void) {
    this.write = write;
    this.run = run;
    this.context = new HullContext(options);
    this.hulls = new HullAccumulator(this.context);
    this.describe = describer(this.context, measureNames(options.measures), run);
  }

  push(record: StoredRecord | typeof END_OF_INPUT): void {
    if (record === END_OF_INPUT) this.endRuns([...this.unfinished.keys()]);
    else {
      if (record.hasOrigins) this.tellOfOrigins();
      this.add(record);
    }
  }

  wake(): void {}

  *finish(complete: boolean): Generator<void> {
    this.push(END_OF_INPUT);
    for (const record of this.records(complete)) yield this.write(record);
  }

  private tellOfOrigins(): void {
    if (this.toldOfOrigins) return;
    this.toldOfOrigins = true;
    this.run.notice(
      'merged hulls have no origins; for those, give all the points to one run with { origins }',
      'warning',
    );
  }

  private add({ key, span, revision, replaces, final, geo, axes, summary }: StoredRecord): void {
    this.run.checkMemory?.();
    // An empty input does not show where its points would have been.
    if (geo || summary.count > 0) this.context.useSurface(geo);
    const identity: Identity = { type: span ? 'window' : 'running', key, start: span?.start, replaces };
    const total = this.totals.get(identity) ?? { key, span, slot: this.hulls.open(), ended: 0, latest: 0, axes };
    if (summary.count > 0 && total.axes && !(axes && areSameAxes(axes, total.axes))) this.dropAxes(total, axes);
    this.totals.set(identity, total, (absorbed) => {
      absorbed.latest = 0;
      return absorbed.ended > 0;
    });
    if (span && total.span) {
      if (revision === 0 && typeof span.end === 'string' && total.span.end !== span.end) this.warnOfEnds(key, span);
      if (positionOf(span.end) >= positionOf(total.span.end)) total.span = span;
    }
    if (revision === 0) endRun(total);
    this.hulls.merge(total.slot, summary);
    total.latest = summary.count;

    const owner = keyId(key);
    this.unfinished.set(owner, (this.unfinished.get(owner) ?? new Set<Total>()).add(total));
    if (final) this.endRuns([owner]);
  }

  /** Windows in order of time, and then running records. `final` is false if an input failed. */
  private *records(final: boolean): Generator<HullRecord> {
    const all = [...this.totals.values()];
    const windows = all.flatMap((total) =>
      total.span ? { total, span: total.span, at: positionOf(total.span.start) } : [],
    );
    for (const { total, span } of windows.sort((a, b) => a.at - b.at)) {
      yield this.describe(
        { type: 'window' as const, ...keyField(total.key), ...span, revision: 0 },
        this.summaryOf(total),
      );
    }
    for (const total of all.filter(({ span }) => !span)) {
      const record: RunningRecord = this.describe(
        { type: 'running' as const, ...keyField(total.key) },
        this.summaryOf(total),
      );
      if (total.axes) record.axes = total.axes;
      yield final ? { ...record, final } : record;
    }
  }

  private summaryOf({ slot, ended }: Total): Summary {
    return { ...this.hulls.read(slot), count: ended };
  }

  private dropAxes(total: Total, other: Total['axes']): void {
    if (other && total.axes && !this.toldOfAxes) {
      this.toldOfAxes = true;
      const cause = `a hull of ${list(total.axes)} is joined with one of ${list(other)}`;
      this.run.notice(`${aboutKey(total.key)}${cause}; check that all runs had one { x } and { y }`, 'warning');
    }
    total.axes = undefined;
  }

  private warnOfEnds(key: Key | undefined, { start }: Span): void {
    if (this.toldOfEnds) return;
    this.toldOfEnds = true;
    this.run.notice(
      `${aboutKey(key)}windows that start at ${start} have different ends, and become one; check that all runs had one { window }`,
      'warning',
    );
  }

  private endRuns(owners: readonly string[]): void {
    for (const owner of owners) {
      this.unfinished.get(owner)?.forEach(endRun);
      this.unfinished.delete(owner);
    }
  }
}

function endRun(total: Total): void {
  total.ended += total.latest;
  total.latest = 0;
}
