import type { CompareRows } from '../../../base/rows.ts';
import { Rows } from '../../../base/rows.ts';
import type { Spool } from '../../../base/spool.ts';
import type { Visit } from '../../key-sorter.ts';
import { KeySorter, SORTER_SIZE } from '../../key-sorter.ts';
import type { PointColumns } from '../../values/accumulator.ts';

/** The numbers of a row. */
const [TIME, KEY, X, Y, WIDTH] = [0, 1, 2, 3, 4];

const byTime: CompareRows = (a, atA, b, atB) => a[atA + TIME] - b[atB + TIME];

/**
 * The points that come once memory is full of windows that must all be held. They wait in a spool, and are given back at the
 * end in order of time, so that windows can be written and let go as fast as new ones are made.
 */
export class Overflow {
  private readonly rows: Rows;
  private readonly stretch: number;

  /** So many points are given back at once. */
  constructor(spool: () => Spool, stretch: number) {
    this.rows = new Rows(WIDTH, spool);
    this.stretch = Math.min(stretch, SORTER_SIZE);
  }

  add(key: number, { coordinates, times }: PointColumns, start: number, end: number): void {
    const { rows } = this;
    for (let i = start; i < end; i++) {
      const at = rows.add();
      rows.block[at + TIME] = (times as Float64Array)[i];
      rows.block[at + KEY] = key;
      rows.block[at + X] = coordinates[2 * i];
      rows.block[at + Y] = coordinates[2 * i + 1];
    }
  }

  /** Visits all points once, a stretch of time after another. After each but the last, it gives the time at which the rest start. */
  *replay(visit: Visit): Generator<number> {
    const { stretch } = this;
    const sorter = new KeySorter(true, 0);
    const [coordinates, times] = [new Float64Array(2 * stretch), new Float64Array(stretch)];
    const owners = new Uint32Array(stretch);
    let count = 0;
    const visitStretch = (): void => {
      sorter.add({ coordinates, times, tags: undefined, places: undefined }, owners, 0, count);
      sorter.take().byKey(visit);
      count = 0;
    };
    try {
      for (const { block, at } of this.rows.sorted(byTime)) {
        if (count === stretch) {
          visitStretch();
          yield block[at + TIME];
        }
        times[count] = block[at + TIME];
        owners[count] = block[at + KEY];
        coordinates[2 * count] = block[at + X];
        coordinates[2 * count++ + 1] = block[at + Y];
      }
      visitStretch();
    } finally {
      this.rows.close();
    }
  }
}
