import type { Coordinates } from './points.ts';

const LONGEST_KEPT = 1024;

/**
 * An array that is used again and again. Making a typed array, or even a view of one, takes as long as a dozen exact tests,
 * so the view of each short length is made once.
 */
export class Scratch {
  readonly all: Coordinates;
  private readonly views: (Coordinates | undefined)[] = [];

  constructor(length: number) {
    this.all = new Float64Array(length);
  }

  /** The first `length` numbers. There must be so many. */
  first(length: number): Coordinates {
    if (length > LONGEST_KEPT) return this.all.subarray(0, length);
    while (this.views.length <= length >> 1) this.views.push(undefined);
    const view = this.views[length >> 1] ?? this.all.subarray(0, length);
    this.views[length >> 1] = view;
    return view;
  }
}
