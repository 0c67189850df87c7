import type { Layout } from '../fields/layout.ts';
import type { Waiting } from '../input.ts';
import type { Place } from '../place.ts';

/** Takes the records that a parser has made of an input. */
export interface Records extends Partial<Waiting> {
  /** The layout, once it is known, if a record can be read without regard to the others. */
  readonly independent: Layout | undefined;
  /** Chooses the fields, if these first records show them. */
  inspect(records: readonly unknown[]): void;
  read(record: unknown, place: Place): void;
  end?(): void;
}
