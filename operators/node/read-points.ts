import type { Observable } from 'rxjs';
import type { PointBatch } from '../../src/model/batch.ts';
import { findingSinks } from './back-pressure.ts';
import { checkEndpoints } from './endpoints.ts';
import { checkFileRoles } from './file-roles.ts';
import { type ReadOptions, readBatches, type Source, sourcesOf, storedBytes } from './read-batches.ts';
import { startRun } from './run.ts';

/**
 * Reads points in batches. Several inputs make one stream: files in turn, and beside them all that has no end. Each
 * subscription reads anew, and unsubscribing closes the input. Bad records are skipped unless `strict` is set; `onSkip`
 * and `onNotice` tell of them.
 *
 * @example
 * readPoints('boats.csv').pipe(runningHull(), map(({ count }) => count)); // 10
 */
export function readPoints(input?: Source | readonly Source[], options: ReadOptions = {}): Observable<PointBatch> {
  return findingSinks((sinks) => {
    const sources = sourcesOf(input, options);
    checkFileRoles(sources, options);
    checkEndpoints(sources, options);
    const marksStored = options.time !== undefined && storedBytes(sources, options) !== undefined;
    return readBatches(sources, options, { marksStored }, startRun(options, sinks));
  });
}
