import type { Coordinates } from '../../geometry/points.ts';
import type { HullContext } from '../../hull/context.ts';
import type { Summary } from '../../hull/summary.ts';
import { thin } from '../../hull/thinning/thin.ts';
import { type Key, keyField, warnerOfKeys } from '../../model/key.ts';
import type { Ending, HullRecord, RunningRecord, Span, TrailingRecord, WindowRecord } from '../../model/records.ts';
import type { Run } from '../../model/run.ts';
import type { Recorder, WindowHead } from '../part.ts';
import { type Describe, type DescribeOptions, describer } from './describe.ts';

export type WriteHull = (record: HullRecord | TrailingRecord) => void;

/** Makes the records of hulls. */
export class HullRecorder implements Recorder<Summary> {
  private readonly context: HullContext;
  private readonly describe: Describe;
  private readonly write: WriteHull;
  private readonly warn: (key: Key | undefined, message: string) => void;

  constructor(context: HullContext, options: DescribeOptions, run: Run, write: WriteHull) {
    this.context = context;
    this.warn = warnerOfKeys((message) => run.notice(message, 'warning'));
    this.describe = describer(context, options, run);
    this.write = write;
  }

  window(key: Key | undefined, { start, end, revision, replaces }: WindowHead, summary: Summary): void {
    const type = 'window';
    const head: Pick<WindowRecord, 'type' | 'key' | keyof WindowHead> =
      key === undefined ? { type, start, end, revision } : { type, key, start, end, revision };
    if (replaces) head.replaces = replaces;
    this.write(this.describe(head, summary));
  }

  total(key: Key | undefined, summary: Summary, ending: Ending): void {
    this.write(Object.assign(this.runningRecord(key, summary), ending));
  }

  trailing(key: Key | undefined, span: Span, summary: Summary, ending: Ending): void {
    this.write(Object.assign(this.describe({ type: 'trailing' as const, ...keyField(key), ...span }, summary), ending));
  }

  runningRecord(key: Key | undefined, summary: Summary): RunningRecord {
    const type = 'running' as const;
    return this.describe(key === undefined ? { type } : { type, key }, summary);
  }

  late(key: Key | undefined, limits = '{ keepWindows }'): void {
    this.warn(key, `points came for windows that were let go, and are missing from them; raise ${limits}`);
  }

  outline(summary: Summary): Coordinates {
    return thin(summary, this.context).hull;
  }
}
