import type { Settings } from '../settings.ts';
import { nearMiss, noPosition, severalPositions } from './advice.ts';
import type { Pair } from './pairs.ts';
import { ColumnSpread, columnsMatching, patternIn } from './patterns.ts';
import type { Position } from './position.ts';
import { guessPositions, namedPosition, pairByNames } from './position.ts';
import type { Sample } from './sample.ts';
import { textsOf } from './sample.ts';

/** Where the rows of a table have their position. With a `*`, the sample is then of the matches. */
export function positionInTable(rows: Sample, settings: Settings): { sample: Sample; position: Position } {
  const pattern = patternIn(settings.positionNames, rows.fields);
  const groups = pattern === undefined ? [] : columnsMatching(rows.fields, pattern);
  if (pattern !== undefined && groups.length === 0) throw noPosition(rows, settings);
  const sample = pattern === undefined ? rows : new ColumnSpread(rows.fields, groups).sampleOf(rows.records);
  const position = settings.positionNames ? namedPosition(sample, settings) : guess(sample, settings);
  if (!position) throw noPosition(sample, settings);
  return { sample, position };
}

function guess(sample: Sample, settings: Settings): Position | undefined {
  const found = guessPositions(sample, settings);
  if (found.length > 1) throw severalPositions(found, sample);
  const refusal = found.length === 0 && nearMiss(sample);
  if (refusal) throw refusal;
  return found[0] ?? pairByNames(sample) ?? onlyTwoColumns(sample);
}

function onlyTwoColumns(sample: Sample): Pair | undefined {
  const used = sample.fields.filter((field) => textsOf(sample, field).some(Boolean));
  if (used.length !== 2) return undefined;
  return { x: used[0], y: used[1], geo: false, plain: used.every(({ name }) => /^\d+$/.test(name)), unnamed: true };
}
