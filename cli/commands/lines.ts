import { defer } from 'rxjs';
import type { BisectOptions } from '../../operators/bisect.ts';
import { drive } from '../../operators/drive.ts';
import { noTimeIsRead } from '../../operators/node/plan-run.ts';
import { type ReadOptions, readBatches, storedBytes } from '../../operators/node/read-batches.ts';
import { bisectStage, slopeStage } from '../../src/engine/lines/slope-and-bisect.ts';
import type { SlopeOptions } from '../../src/hull/lines.ts';
import type { PointBatch } from '../../src/model/batch.ts';
import type { OutputRecord } from '../../src/model/records.ts';
import { needsTime } from '../../src/plan/plan.ts';
import { planWindows } from '../../src/plan/windows.ts';
import { run } from '../run.ts';
import type { RunFlags } from '../session.ts';

export type LineFlags = ReadOptions & BisectOptions & SlopeOptions & RunFlags;

const STAGES = { slope: slopeStage, bisect: bisectStage } as const;

/** The commands `slope` and `bisect`. */
export function line(command: keyof typeof STAGES, inputs: readonly string[], flags: LineFlags): Promise<void> {
  return run('line', inputs, flags, (session) => {
    const emit = flags.emit ?? (storedBytes(inputs, flags) === undefined ? 'change' : 'final');
    const time = needsTime(planWindows(flags)) ? (flags.time ?? true) : undefined;
    if (flags.assumeTz !== undefined && (time ?? flags.maxSpeed ?? flags.where) === undefined) throw noTimeIsRead();
    if (flags.timeFormat !== undefined && (time ?? flags.maxSpeed) === undefined) throw noTimeIsRead('timeFormat');
    const options = { ...flags, emit, time, onNotice: session.onNotice };
    return defer(() => {
      const shared = session.run;
      return readBatches(inputs, options, { borrows: true }, shared).pipe(
        drive<PointBatch, OutputRecord>(
          (write) => STAGES[command](options, shared, write),
          undefined,
          () => shared.sinks.blocked,
        ),
      );
    });
  });
}
