import { accessSync, constants, writeFileSync } from 'node:fs';
import { dirname } from 'node:path';
import { attempt } from '../operators/node/system-errors.ts';
import { quote, UsageError } from '../src/base/errors.ts';
import type { PointBatch } from '../src/model/batch.ts';
import { Plot } from '../src/output/plot/plot.ts';
import type { Watcher } from './session.ts';

/** Draws what a run saw, once it has ended. */
export function plotTo(path: string): Watcher {
  // `--plot points.csv` must not take an input for the picture.
  if (!/\.svg$/i.test(path)) throw new UsageError(`--plot takes the name of an .svg file, not ${quote(path)}`);
  const doing = `cannot write --plot ${path}`;
  attempt(doing, () => accessSync(dirname(path), constants.W_OK));
  const plot = new Plot();
  let seen = false;
  return {
    batch: (batch: PointBatch) => plot.sample.add(batch),
    record: (record) => {
      seen = true;
      plot.add(record);
    },
    end: (failed) => {
      if (seen || !failed) attempt(doing, () => writeFileSync(path, plot.toSvg()));
    },
  };
}
