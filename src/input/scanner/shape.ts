import type { Path } from '../fields/field.ts';

/** The form of a line: its values, and the text around them that is the same on every such line. */
export interface Shape {
  readonly values: readonly { before: string; path: Path }[];
  /** What follows the last value, up to the line ending. */
  readonly after: string;
}
