import type { Place } from './place.ts';
import type { RecordReader } from './record-reader.ts';
import type { Shape } from './scanner/shape.ts';

/** The general reader of a format that has a record on each line. */
export interface LineFormat {
  /** Reads a line, which has lost its line ending. `place` is valid until this returns. */
  line(place: Place): void;
  /** No more lines follow on from the last one. */
  flush(): void;
  /** Present if the scanner may read lines of this format. */
  readonly scannable?: Scannable;
}

export interface Scannable {
  /** Missing until the fields are known. */
  readonly reader: RecordReader | undefined;
  /** True while the next line belongs to a record that has begun. */
  readonly midRecord: boolean;
  /** A table's delimiter. Missing for JSON. */
  readonly delimiter?: string;
  /** The shape of the line just read, if the scanner can read lines like it. */
  shapeOf(text: string): Shape | undefined;
}
