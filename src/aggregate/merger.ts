import { HullContext } from '../hull/context.ts';
import { combine, NOTHING, type Summary } from '../hull/summary.ts';
import type { StoredRecord } from '../model/hull-records.ts';
import type { Key } from '../model/key.ts';
import { keyField, keyId } from '../model/key.ts';
import type { HullRecord, Span } from '../model/records.ts';
import { type Describe, type DescribeOptions, describer } from './describe.ts';

/** The records of one key's running hull, or of one window. */
interface Total {
  readonly key: Key | undefined;
  span?: Span;
  /** All their hulls, and the counts of the runs that have ended. */
  summary: Summary;
  /** The count of the latest record of a run that may go on. */
  latest: number;
}

/** Combines hull records. Within a run, a later record's count stands in for an earlier one's. */
export class Merger {
  private readonly context: HullContext;
  private readonly describe: Describe;
  private readonly totals = new Map<string, Total>();
  /** For each key, the totals whose run may go on. */
  private readonly unfinished = new Map<string, Set<Total>>();

  private warn: DescribeOptions['onNotice'];

  constructor(options: DescribeOptions) {
    this.warn = options.onNotice;
    this.context = new HullContext(options);
    this.describe = describer(this.context, options);
  }

  add({ key, span, revision, replaces, final, geo, summary }: StoredRecord): void {
    // An empty input does not show where its points would have been.
    if (geo || summary.count > 0) this.context.useSurface(geo);
    const owner = keyId(key);
    const idOf = (start: Span['start'] | undefined): string => `${owner} ${JSON.stringify(start)}`;
    const total = this.totals.get(idOf(span?.start)) ?? { key, summary: NOTHING, latest: 0 };
    this.totals.set(idOf(span?.start), total);
    if (revision === 0 && typeof span?.end === 'string' && total.span && total.span.end !== span.end)
      this.warnOfEnds(span);
    if (span && !(total.span && position(total.span.end) > position(span.end))) total.span = span;
    if (revision === 0) endRun(total);
    total.summary = combine(total.summary, { ...summary, count: 0 }, this.context);
    total.latest = summary.count;
    this.unfinished.set(owner, (this.unfinished.get(owner) ?? new Set<Total>()).add(total));

    for (const start of replaces) {
      const absorbed = this.totals.get(idOf(start));
      if (absorbed) absorbed.latest = 0;
      if (absorbed?.summary.count === 0) this.totals.delete(idOf(start));
    }
    if (final) this.endRuns([owner]);
  }

  /** No run goes on from one input into the next. */
  endInput(): void {
    this.endRuns([...this.unfinished.keys()]);
  }

  /** Windows in order of time, and then running records. `final` is false if an input failed. */
  *records(final: boolean): Generator<HullRecord> {
    this.endInput();
    const all = [...this.totals.values()];
    const windows = all.flatMap(({ key, span, summary }) =>
      span ? { key, span, summary, at: position(span.start) } : [],
    );
    for (const { key, span, summary } of windows.sort((a, b) => a.at - b.at)) {
      yield { type: 'window', ...keyField(key), ...span, revision: 0, ...this.describe(summary) };
    }
    for (const { key, summary } of all.filter(({ span }) => !span)) {
      yield { type: 'running', ...keyField(key), ...this.describe(summary), ...(final && { final }) };
    }
  }

  private warnOfEnds({ start }: Span): void {
    this.warn?.(
      `windows that start at ${start} have different ends, and become one; check that all runs had one { window }`,
      'warning',
    );
    this.warn = undefined;
  }

  private endRuns(owners: readonly string[]): void {
    for (const owner of owners) {
      this.unfinished.get(owner)?.forEach(endRun);
      this.unfinished.delete(owner);
    }
  }
}

function endRun(total: Total): void {
  total.summary = { ...total.summary, count: total.summary.count + total.latest };
  total.latest = 0;
}

function position(boundary: string | number): number {
  return typeof boundary === 'number' ? boundary : Date.parse(boundary);
}
