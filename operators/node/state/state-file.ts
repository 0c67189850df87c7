import { existsSync, readFileSync, realpathSync, statSync } from 'node:fs';
import { DataError, placed } from '../../../src/base/errors.ts';
import type { SavedState } from '../../../src/model/run.ts';
import { groupingOf } from '../../../src/plan/grouping.ts';
import type { HullPlan } from '../../../src/plan/plan.ts';
import { takeUp } from '../../../src/plan/take-up.ts';
import type { RunPlan } from '../plan-run.ts';
import { replaceFile } from '../replace-file.ts';
import type { NodeRun } from '../run.ts';
import { systemError } from '../system-errors.ts';
import { decodeState, encodeState } from './format.ts';
import { Lock } from './lock.ts';
import type { Sections } from './migrate.ts';

/** How long a change waits for more, in milliseconds. */
const DELAY = 300;

/** Loads a state file, and saves it at the end. A live run also saves it after each change. */
export class StateFile implements SavedState {
  readonly path: string;
  /** The run's plan, with all that the state asks it to keep up. */
  readonly hulls: HullPlan;
  private readonly isLive: boolean;
  private readonly name: string;
  private readonly run: NodeRun;
  private readonly lock: Lock | undefined;
  private readonly listeners: (() => void)[] = [];
  /** Sections that no stage of this run keeps are passed on as they were. */
  private readonly content: Sections;
  private readonly savers = new Map<string, () => unknown>();
  /** Of what the file holds. */
  private checksum: string | undefined;
  private timer: NodeJS.Timeout | undefined;
  private saving: Promise<void> = Promise.resolve();
  private delay: number = DELAY;
  private failure: DataError | undefined;
  private dirty = false;
  private closed = false;

  constructor(path: string, { key, hulls, stored }: RunPlan, run: NodeRun) {
    this.isLive = !stored;
    this.name = `{ state } ${path}`;
    this.run = run;
    try {
      this.path = realPathOf(path);
      if (existsSync(path) && !statSync(path).isFile()) throw new DataError('it is not a regular file; name one');
      this.lock = new Lock(`${this.path}.lock`);
      const { sections, checksum } = existsSync(path)
        ? decodeState(readFileSync(path))
        : { sections: { grouping: groupingOf(key, hulls) }, checksum: undefined };
      const { plan, notices } = takeUp(sections.grouping, key, hulls);
      for (const notice of notices) run.notice(`${this.name}: ${notice}`, 'warning');
      this.hulls = plan;
      this.content = { ...sections, grouping: groupingOf(key, plan) };
      this.checksum = checksum;
    } catch (error) {
      this.lock?.release();
      throw error instanceof DataError ? placed(this.name, error) : systemError(`cannot use ${this.name}`, error);
    }
  }

  restored<Saved>(section: string): Saved | undefined {
    return this.content[section] as Saved | undefined;
  }

  sections(): string[] {
    return Object.keys(this.content);
  }

  keep(section: string, save: () => unknown): void {
    this.savers.set(section, save);
  }

  changed(): void {
    if (this.dirty || this.closed) return;
    this.dirty = true;
    // No position is kept in a file that is not followed, so a run that is killed there must leave no trace.
    if (this.isLive) this.timer = setTimeout(() => this.save(), this.delay).unref();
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
      this.lock?.release();
    }
    if (this.failure) throw this.failure;
  }

  afterSave(listen: () => void): void {
    this.listeners.push(listen);
  }

  save(): Promise<void> {
    this.saving = this.saving.then(async () => {
      if (this.closed) return;
      const started = performance.now();
      this.dirty = false;
      try {
        for (const [section, save] of this.savers) this.content[section] = save();
        const { checksum, chunks } = encodeState(this.content);
        // A state so large that it holds up the feed is saved less often.
        this.delay = Math.max(DELAY, 2 * (performance.now() - started));
        // A restart would not write again what the state has already.
        if (!(await this.run.sinks.taken())) return this.spoil();
        this.lock?.check();
        if (checksum !== this.checksum) await replaceFile(this.path, chunks);
        this.checksum = checksum;
        this.failure = undefined;
        for (const listen of this.listeners) listen();
      } catch (error) {
        const failure = systemError(`cannot save ${this.name}`, error);
        if (!this.failure) this.run.notice(`${failure.message}; the last good state stands`, 'warning');
        this.failure = failure;
        this.changed();
      }
    });
    return this.saving;
  }
}

export function realPathOf(path: string): string {
  return existsSync(path) ? realpathSync(path) : path;
}
