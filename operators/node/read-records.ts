import type { Observable } from 'rxjs';
import { DataError, placed } from '../../src/base/errors.ts';
import { RecordParser } from '../../src/input/record-parser.ts';
import type { StoredRecord } from '../../src/model/hull-records.ts';
import { Interrupted } from '../reading/feed.ts';
import { fromTask } from '../reading/from-task.ts';
import type { NodeRun } from './run.ts';
import { openFile } from './sources/files.ts';
import { unpacked } from './sources/gunzip.ts';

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
  { stats, notice }: NodeRun,
  signal: AbortSignal,
  emit: (record: StoredRecord) => void,
): Promise<void> {
  const { name, live, chunks } = openFile(path, signal);
  const faults: string[] = [];
  let accepted = 0;
  const parser = new RecordParser({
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
  });
  try {
    for await (const chunk of unpacked(chunks)) {
      if (signal.aborted && !live) throw new Interrupted(`${name} was not read to its end`);
      parser.push(chunk);
    }
    parser.end();
  } catch (error) {
    if (!(live && signal.aborted)) throw placed(name, error);
  }
  if (accepted === 0 && faults.length > 0) throw new DataError(faults[0]);
  for (const fault of faults) notice(`skipped ${fault}`, 'warning');
}
