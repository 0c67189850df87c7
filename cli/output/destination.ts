import type { Writable } from 'node:stream';
import { storedBytes } from '../../operators/node/read-batches.ts';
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
  // Each run's running records stand for all that came before.
  const grows = flags.state !== undefined && !(isWhole && typesOf(flags).join() === 'running') && !isSpecial(output);

  // The page's watcher waits for Ctrl-C, so these go first.
  if (grows) {
    const file = new (await import('./growing-file.ts')).GrowingFile(output, flags, isStored);
    session.watchers.unshift(file.watcher);
    return { stream: file, earlier: () => file.open() };
  }
  const file = new OutputFile(output, isWhole ? 'replace' : 'restart');
  session.watchers.unshift({
    end: (failed) => {
      const partial = file.conclude(failed);
      if (partial) say(`${output} is as it was; the records up to the failure are in ${partial}`);
    },
  });
  return { stream: file };
}
