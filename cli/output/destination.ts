import type { Writable } from 'node:stream';
import { storedBytes } from '../../operators/node/read-batches.ts';
import type { RunFlags, Session } from '../session.ts';
import { say } from '../terminal.ts';
import { refuseForeignData } from './foreign-data.ts';
import { type Manner, OutputFile } from './output-file.ts';

/** Opens where the records go. It is seen to once the run has ended. */
export function destinationOf(inputs: readonly string[], flags: RunFlags, session: Session): Writable {
  const { output } = flags;
  if (output === undefined) return process.stdout;
  refuseForeignData(output, inputs, flags);
  const file = new OutputFile(output, mannerOf(inputs, flags));
  // The page's watcher waits for Ctrl-C, so this one goes first.
  session.watchers.unshift({
    end: (failed) => {
      const partial = file.conclude(failed);
      if (partial) say(`${output} is as it was; the records up to the failure are in ${partial}`);
    },
  });
  return file;
}

/** The records of a feed are wanted as they come, and a service that starts again from its state must not lose the earlier ones. */
function mannerOf(inputs: readonly string[], flags: RunFlags): Manner {
  if (flags.to === 'geojson' || storedBytes(inputs, flags) !== undefined) return 'replace';
  return flags.state === undefined ? 'restart' : 'append';
}
