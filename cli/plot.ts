import { accessSync, constants } from 'node:fs';
import { dirname } from 'node:path';
import { replaceFile } from '../operators/node/replace-file.ts';
import { attempt, systemError } from '../operators/node/system-errors.ts';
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
  return {
    batch: (batch: PointBatch) => plot.sample.add(batch),
    record: (record) => plot.add(record),
    end: async (failed) => {
      if (failed) return;
      await replaceFile(path, plot.toSvg()).catch((error) => {
        throw systemError(doing, error);
      });
    },
  };
}
