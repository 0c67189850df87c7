import {
  accessSync,
  closeSync,
  constants,
  fsyncSync,
  openSync,
  realpathSync,
  renameSync,
  type Stats,
  statSync,
  writeFileSync,
} from 'node:fs';
import { dirname } from 'node:path';
import { Writable } from 'node:stream';
import { isDescriptor } from '../../operators/node/file-roles.ts';
import { TEMPORARY } from '../../operators/node/replace-file.ts';
import { attempt } from '../../operators/node/system-errors.ts';
import { UsageError } from '../../src/base/errors.ts';

/** How records get into the file: all at once when the run has gone well, or as they come. Only a device is appended to. */
type Manner = 'replace' | 'restart' | 'append';

/** True for a descriptor, a device or a pipe. */
export function isSpecial(path: string): boolean {
  const stats = attempt(`cannot write --output ${path}`, () => statSync(path, { throwIfNoEntry: false }));
  return isDescriptor(path) || (stats !== undefined && !stats.isFile());
}

/** The file of `--output`. It is not touched before there is something to write, so a run that never gets going costs nothing. */
export class OutputFile extends Writable {
  /** Like stdout, it takes bytes and is done with them at once. */
  fd: number | undefined = undefined;
  private readonly doing: string;
  private readonly old: Stats | undefined;
  private readonly path: string;
  private readonly manner: Manner;

  constructor(given: string, manner: Manner) {
    super();
    this.doing = `cannot write --output ${given}`;
    this.old = attempt(this.doing, () => statSync(given, { throwIfNoEntry: false }));
    if (this.old?.isDirectory()) throw new UsageError(`--output ${given} is a folder; name a file in it`);
    this.manner = isSpecial(given) ? 'append' : manner;
    this.path = this.old && this.manner !== 'append' ? realpathSync(given) : given;
    if (this.old) attempt(this.doing, () => accessSync(this.path, constants.W_OK));
    if (!this.old || this.manner === 'replace')
      attempt(this.doing, () => accessSync(dirname(this.path), constants.W_OK));
  }

  override _write(bytes: Buffer, _encoding: string, done: (error?: Error) => void): void {
    try {
      writeFileSync(this.open(), bytes);
    } catch (error) {
      done(error as Error);
      return;
    }
    done();
  }

  /** Gives the name of the file that has the records of a failed run, if an earlier result was kept in their place. */
  conclude(failed: boolean): string | undefined {
    if (failed && this.fd === undefined) return undefined;
    return attempt(this.doing, () => {
      const fd = this.open();
      if (this.manner === 'replace') fsyncSync(fd);
      closeSync(fd);
      if (this.manner !== 'replace') return undefined;
      const target = failed && this.old ? `${this.path}.hullstream-partial` : this.path;
      renameSync(this.path + TEMPORARY, target);
      return target === this.path ? undefined : target;
    });
  }

  private open(): number {
    const { path, manner } = this;
    this.fd ??= openSync(
      manner === 'replace' ? path + TEMPORARY : path,
      manner === 'append' ? 'a' : 'w',
      this.old?.mode,
    );
    return this.fd;
  }
}
