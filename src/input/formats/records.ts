import type { Waiting } from '../input.ts';
import type { Place } from '../place.ts';

/** Takes the records that a parser has made of an input. */
export interface Records extends Partial<Waiting> {
  /** Chooses the fields, if these first records show them. */
  inspect(records: readonly unknown[]): void;
  read(record: unknown, place: Place): void;
  end?(): void;
}
