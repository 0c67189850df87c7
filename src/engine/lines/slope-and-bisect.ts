// The two results that need every point.
import { cutOf } from '../../algorithms/ham-sandwich.ts';
import { trendOf } from '../../algorithms/slope.ts';
import { DataError, list } from '../../base/errors.ts';
import { createRandom, type Seed } from '../../base/random.ts';
import { EMPTY } from '../../geometry/points.ts';
import { checkRank, type SlopeOptions } from '../../hull/lines.ts';
import type { BisectRecord, SlopeRecord } from '../../model/records.ts';
import type { Run } from '../../model/run.ts';
import { type LineOptions, LineStage } from './line-stage.ts';

interface Keyed {
  readonly key?: unknown;
}

export function slopeStage(
  options: LineOptions & SlopeOptions & Keyed,
  run: Run,
  write: (record: SlopeRecord) => void,
): LineStage {
  const rank = checkRank(options);
  return new LineStage(options, { keyed: options.key !== undefined, grouped: false }, run, (gathered, groups) =>
    write({ type: 'slope', ...gathered, ...trendOf(groups.get('') ?? EMPTY, rank, createRandom(options.seed)) }),
  );
}

export function bisectStage(
  options: LineOptions & { seed?: Seed } & Keyed,
  run: Run,
  write: (record: BisectRecord) => void,
): LineStage {
  return new LineStage(options, { keyed: options.key !== undefined, grouped: true }, run, (gathered, groups) => {
    if (groups.size !== 2) throw notTwoGroups([...groups.keys()]);
    const [a, b] = groups.values();
    write({ type: 'bisect', ...gathered, line: cutOf(a, b, createRandom(options.seed ?? 0)) });
  });
}

function notTwoGroups(names: readonly string[]): DataError {
  const found = names.length > 0 ? `${names.length} (${list(names, 5)})` : '0';
  const cure = names.length > 2 ? 'choose two with { where }' : 'check the field';
  return new DataError(`{ by } must give two groups, and gives ${found}; ${cure}`);
}
