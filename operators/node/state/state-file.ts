import { existsSync, readFileSync, realpathSync, statSync } from 'node:fs';
import { open, rename, rm, writeFile } from 'node:fs/promises';
import { difference, type Grouping } from '../../../src/aggregate/grouping.ts';
import { DataError, placed } from '../../../src/base/errors.ts';
import type { SavedState } from '../../../src/model/run.ts';
import { systemError } from '../system-errors.ts';
import { decodeState, encodeState } from './format.ts';
import { lock } from './lock.ts';
import type { Sections } from './migrate.ts';

/** How long a change waits for more, in milliseconds. */
const DELAY = 300;

/** Loads a state file, and saves it after each change and at the end. */
export class StateFile implements SavedState {
  private readonly name: string;
  private readonly path: string;
  private readonly warn: (message: string) => void;
  private readonly unlock: (() => void) | undefined;
  /** Sections that no stage of this run keeps are passed on as they were. */
  private readonly sections: Sections;
  private readonly savers = new Map<string, () => unknown>();
  /** Of what the file holds. */
  private checksum: string | undefined;
  private timer: NodeJS.Timeout | undefined;
  private saving: Promise<void> = Promise.resolve();
  private delay: number = DELAY;
  private failure: DataError | undefined;
  private dirty = false;
  private closed = false;

  constructor(path: string, grouping: Grouping, warn: (message: string) => void) {
    this.name = `{ state } ${path}`;
    this.warn = warn;
    try {
      this.path = existsSync(path) ? realpathSync(path) : path;
      if (existsSync(path) && !statSync(path).isFile()) throw new DataError('it is not a regular file; name one');
      this.unlock = lock(`${this.path}.lock`);
      process.once('exit', this.unlock);
      const { sections, checksum } = existsSync(path)
        ? decodeState(readFileSync(path))
        : { sections: { grouping }, checksum: undefined };
      this.sections = sections;
      this.checksum = checksum;
      const differs = difference(sections.grouping, grouping);
      if (differs) throw new DataError(`it was made with ${differs}; give the same again, or name another file`);
    } catch (error) {
      this.release();
      throw error instanceof DataError ? placed(this.name, error) : systemError(`cannot use ${this.name}`, error);
    }
  }

  restored<Saved>(section: string): Saved | undefined {
    return this.sections[section] as Saved | undefined;
  }

  keep(section: string, save: () => unknown): void {
    this.savers.set(section, save);
  }

  changed(): void {
    if (this.dirty || this.closed) return;
    this.dirty = true;
    this.timer = setTimeout(() => this.save(), this.delay).unref();
  }

  spoil(): void {
    this.closed = true;
  }

  /** Saves for the last time, and frees the lock. */
  async close(failed: boolean): Promise<void> {
    clearTimeout(this.timer);
    try {
      if (this.dirty || !failed) await this.save();
      this.closed = true;
      await this.saving;
    } finally {
      this.release();
    }
    if (this.failure) throw this.failure;
  }

  private release(): void {
    if (!this.unlock) return;
    process.off('exit', this.unlock);
    this.unlock();
  }

  private save(): Promise<void> {
    this.saving = this.saving.then(async () => {
      if (this.closed) return;
      const started = performance.now();
      this.dirty = false;
      try {
        for (const [section, save] of this.savers) this.sections[section] = save();
        const { checksum, chunks } = encodeState(this.sections);
        // A state so large that it holds up the feed is saved less often.
        this.delay = Math.max(DELAY, 2 * (performance.now() - started));
        if (checksum !== this.checksum) await replace(this.path, chunks);
        this.checksum = checksum;
        this.failure = undefined;
      } catch (error) {
        const failure = systemError(`cannot save ${this.name}`, error);
        if (!this.failure) this.warn(`${failure.message}; the last good state stands`);
        this.failure = failure;
        this.changed();
      }
    });
    return this.saving;
  }
}

/** The file has its old text or its new one, whenever the run or the machine stops. */
async function replace(path: string, chunks: readonly Buffer[]): Promise<void> {
  const temporary = `${path}.new`;
  const file = await open(temporary, 'w', statSync(path, { throwIfNoEntry: false })?.mode);
  try {
    await writeFile(file, chunks);
    await file.sync();
    await file.close();
    await rename(temporary, path);
  } catch (error) {
    await file.close();
    await rm(temporary, { force: true });
    throw error;
  }
}
