import type { Spool } from '../base/spool.ts';
import { createStats, type Reporting, type Stats } from './stats.ts';

/** Keeps what a run knows, for the next run. The engine has a section, and so has each source. A section must survive as JSON. */
export interface SavedState {
  /** What a section held at the last save, which at first is the last run's. */
  restored<Saved>(section: string): Saved | undefined;
  /** `save` is called between batches. */
  keep(section: string, save: () => unknown): void;
  changed(): void;
  /** The names of its sections. */
  sections(): string[];
  /** Saves now. */
  save(): Promise<void>;
  /** `listen` is called after each save that has reached the disk, and can see by `restored` what that holds. */
  afterSave(listen: () => void): void;
  /** Where it is kept. A stage may keep a file beside it. */
  readonly path: string;
  /** The stages no longer agree, so the last save must stand. */
  spoil(): void;
}

/** What the stages of one run share. */
export interface Run {
  readonly stats: Stats;
  readonly notice: NonNullable<Reporting['onNotice']>;
  readonly savedState?: SavedState;
  /** The coordinate reference system of planar points, once an input has named one. */
  crs?: string;
  /** The fields of x and y in the first input that had a pair. */
  axes?: readonly string[];

  /** Gives a temporary file, where the runtime has those. */
  readonly spool?: () => Spool;
  /** Throws a `DataError` if memory is near its end, or would be with so many more bytes. `cure` says how to do with less. */
  readonly checkMemory?: (bytes?: number, cure?: string) => void;
}

export function createRun({ onNotice = () => {} }: Reporting = {}): Run {
  return { stats: createStats(), notice: onNotice };
}
