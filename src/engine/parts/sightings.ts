import { FloatColumn, NONE } from '../../base/slots.ts';
import type { Point } from '../../geometry/points.ts';
import type { Key } from '../../model/key.ts';
import type { SavedState } from '../../model/run.ts';
import type { KeySlots } from '../keys.ts';

/** A key's latest point, and its time in milliseconds: the point's own, or else that of its arrival. */
export interface Sighting {
  point: Point;
  seen: number;
}

/** Where each key was last seen. The section `sightings` of a state file is a list of sightings with their keys. */
export class Sightings {
  private readonly keys: KeySlots;
  private readonly xs = new FloatColumn();
  private readonly ys = new FloatColumn();
  private readonly times = new FloatColumn(Number.NaN);

  constructor(keys: KeySlots) {
    this.keys = keys;
  }

  start(savedState: SavedState | undefined): void {
    const { keys } = this;
    for (const { key, point, seen } of savedState?.restored<(Sighting & { key?: Key })[]>('sightings') ?? []) {
      if (keys.find(key) !== NONE) this.see(keys.find(key), ...point, seen);
    }
    savedState?.keep('sightings', () =>
      [...keys.inOrder()].filter((key) => this.of(key)).map((key) => ({ key: keys.nameOf(key), ...this.of(key) })),
    );
  }

  see(key: number, x: number, y: number, time: number): void {
    this.xs.set(key, x);
    this.ys.set(key, y);
    this.times.set(key, time);
  }

  of(key: number): Sighting | undefined {
    const seen = this.times.get(key);
    return Number.isNaN(seen) ? undefined : { point: [this.xs.get(key), this.ys.get(key)], seen };
  }

  forget(key: number): void {
    this.times.reset(key);
  }
}
