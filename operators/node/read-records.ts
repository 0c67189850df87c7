import type { Observable } from 'rxjs';
import { DataError, placed } from '../../src/base/errors.ts';
import type { RecordSink } from '../../src/input/record-parser.ts';
import { RecordParser } from '../../src/input/record-parser.ts';
import { copyBytes } from '../../src/input/text.ts';
import type { StoredRecord } from '../../src/model/hull-records.ts';
import { toStoredRecord } from '../../src/model/hull-records.ts';
import { Interrupted } from '../reading/feed.ts';
import { fromTask } from '../reading/from-task.ts';
import type { NodeRun } from './run.ts';
import { openFile } from './sources/files.ts';
import { unpacked } from './sources/gunzip.ts';
import { isState } from './state/format.ts';

export interface RecordOptions {
  strict?: boolean;
  /** Sees each record first. What it throws ends the reading, and is given the record's place. */
  inspect?: (record: StoredRecord) => void;
}

/** Reads the hull records of one file, or of stdin for `-`. */
export function readRecords(path: string, options: RecordOptions, run: NodeRun): Observable<StoredRecord> {
  return fromTask(run.signal, (stop, emit) => readAll(path, options, run, stop.signal, emit));
}

async function readAll(
  path: string,
  { strict, inspect }: RecordOptions,
  run: NodeRun,
  signal: AbortSignal,
  emit: (record: StoredRecord) => void,
): Promise<void> {
  const { stats, notice } = run;
  const { name, live, chunks } = openFile(path, signal);
  const faults: string[] = [];
  let accepted = 0;
  const sink: RecordSink = {
    record: (record, place) => {
      try {
        inspect?.(record);
      } catch (error) {
        throw placed(`${name}:${place}`, error);
      }
      accepted++;
      stats.points++;
      emit(record);
    },
    fault: (place, cause) => {
      stats.skipped.malformed++;
      if (strict) throw new DataError(`${name}:${place}: ${cause}`);
      if (faults.length < 5) faults.push(`${name}:${place}: ${cause}`);
    },
  };
  const parser = new RecordParser(sink);
  let state: Uint8Array[] | undefined;
  let isFirst = true;
  try {
    for await (const chunk of unpacked(chunks)) {
      if (signal.aborted && !live) throw new Interrupted(`${name} was not read to its end`);
      if (isFirst && isState(chunk)) state = [];
      isFirst = false;
      if (state) state.push(copyBytes(chunk));
      else parser.push(chunk);
    }
    if (state) await readState(name, Buffer.concat(state), run, sink);
    else parser.end();
  } catch (error) {
    if (!(live && signal.aborted)) throw placed(name, error);
  }
  if (accepted === 0 && faults.length > 0) throw new DataError(faults[0]);
  for (const fault of faults) notice(`skipped ${fault}`, 'warning');
}

async function readState(name: string, bytes: Buffer, run: NodeRun, sink: RecordSink): Promise<void> {
  const { recordsOfState } = await import('./state/state-records.ts');
  for (const record of recordsOfState(name, bytes, run)) sink.record(toStoredRecord(record) as StoredRecord, 'state');
}
