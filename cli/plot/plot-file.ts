import { accessSync, constants, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { replaceFile } from '../../operators/node/replace-file.ts';
import { attempt, systemError } from '../../operators/node/system-errors.ts';
import { quote, UsageError } from '../../src/base/errors.ts';
import { drawPlot } from '../../src/output/plot/plot.ts';
import { Scene } from '../../src/output/plot/scene.ts';
import type { RunFlags, Session, Watcher } from '../session.ts';

/** Draws what a run saw, once it has ended. */
export function plotTo(path: string, { title, tz }: RunFlags, session: Session): Watcher {
  // `--plot points.csv` must not take an input for the picture.
  if (!/\.(svg|png)$/i.test(path))
    throw new UsageError(`--plot takes the name of an .svg or .png file, not ${quote(path)}`);
  const doing = `cannot write --plot ${path}`;
  attempt(doing, () => accessSync(dirname(path), constants.W_OK));
  const scene = new Scene();
  const draw = async (): Promise<string | Uint8Array[]> => {
    const { progress, onNotice } = session;
    const svg = drawPlot(scene, {
      title,
      tz,
      axes: progress?.axes(),
      outlines: progress?.outlines(scene.geo) ?? [],
      coast: () => JSON.parse(readFileSync(join(__dirname, 'page', 'coast.json'), 'utf8')),
    });
    return /\.svg$/i.test(path) ? svg : [await (await import('./png.ts')).toPng(svg, onNotice)];
  };
  return {
    batch: (batch) => scene.sample.add(batch),
    record: (record) => scene.add(record),
    end: async (failed) => {
      if (failed) return;
      await replaceFile(path, await draw()).catch((error) => {
        throw systemError(doing, error);
      });
    },
  };
}
