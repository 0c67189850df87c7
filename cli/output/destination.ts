import { constants, copyFileSync, existsSync } from 'node:fs';
import type { Writable } from 'node:stream';
import { storedBytes } from '../../operators/node/read-batches.ts';
import { attempt } from '../../operators/node/system-errors.ts';
import type { WriterSettings } from '../../src/output/record-writer.ts';
import type { RunFlags, Session } from '../session.ts';
import { say } from '../terminal.ts';
import { refuseForeignData } from './foreign-data.ts';
import { typesOf } from './known-columns.ts';
import { isSpecial, OutputFile } from './output-file.ts';

export interface Destination extends Pick<WriterSettings, 'earlier'> {
  readonly stream: Writable;
}

/** Opens where the records go. It is seen to once the run has ended. */
export async function destinationOf(
  inputs: readonly string[],
  flags: RunFlags,
  session: Session,
): Promise<Destination> {
  const { output } = flags;
  if (output === undefined) return { stream: process.stdout };
  refuseForeignData(output, inputs, flags);
  const isStored = storedBytes(inputs, flags) !== undefined;
  const isWhole = isStored || flags.to === 'geojson';
  // Running records stand for all that came before, unless keys start afresh.
  const standsAlone = isWhole && typesOf(flags).join() === 'running' && flags.expire === undefined;
  const grows = flags.state !== undefined && !standsAlone && !isSpecial(output);

  // The page's watcher waits for Ctrl-C, so these go first.
  if (grows) {
    const file = new (await import('./growing-file.ts')).GrowingFile(output, flags, isStored);
    session.watchers.unshift(file.watcher);
    return { stream: file, earlier: () => file.open() };
  }
  const file = new OutputFile(output, isWhole ? 'replace' : 'restart');
  session.watchers.unshift({
    end: async (failed) => {
      if (flags.state !== undefined && !failed && !isSpecial(output)) await keepOtherRecords(output, flags, session);
      const partial = file.conclude(failed);
      if (partial) say(`${output} is as it was; the records up to the failure are in ${partial}`);
    },
  });
  return { stream: file };
}

/** The state cannot give again the alerts and windows of earlier runs, so a file that has any is copied before it is replaced. */
async function keepOtherRecords(output: string, { to }: RunFlags, { onNotice }: Session): Promise<void> {
  const { hasOtherThanRunning } = await import('./earlier-records.ts');
  const copy = `${output}.hullstream-earlier`;
  attempt(`cannot write --output ${output}`, () => {
    if (!existsSync(output) || !hasOtherThanRunning(output, to)) return;
    copyFileSync(output, copy, constants.COPYFILE_EXCL);
    onNotice(`${output} now has only running records; the alerts and windows that it had are in ${copy}`, 'warning');
  });
}
