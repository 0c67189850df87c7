import { extname } from 'node:path';
import { headOf } from '../../operators/node/head.ts';
import { UsageError } from '../../src/base/errors.ts';
import { several } from '../../src/base/options.ts';
import type { RunFlags } from '../session.ts';
import { ALL_COLUMNS } from './known-columns.ts';

const HEAD_BYTES = 2 ** 20;

/** Our records start so, by themselves or as the properties of features. */
const OUR_JSON =
  /\{"type":"(running|window|trailing|alert|check|slope|bisect|overlap)","(key|keys|event|percent|count|start)"/;
const OUR_WKT = /^(POINT|(MULTI)?(LINESTRING|POLYGON)) (\(|EMPTY)/;

/** Columns by which a table of ours is known, whatever its keys are called. */
const TELLING_COLUMNS: readonly (readonly string[])[] = [
  ['count', 'area', 'perimeter'],
  ['area', 'share of a'],
  ['event', 'distance'],
  ['count', 'outside'],
  ['count', 'slope', 'intercept'],
  ['count', 'line'],
];

/** A table of chosen columns is known by one of these. Anyone's may have a `key`, a `count` or an `area`. */
const RARE_COLUMNS = /^(area_ha|area_km2|start_local|perimeter|revision|kept|tolerance|hull)$/;
/** Extensions that a shell's pattern, or a person, takes for the same. */
const SYNONYMS: Readonly<Record<string, string>> = { '.tsv': '.csv', '.jsonl': '.ndjson', '.geojson': '.json' };

/**
 * Refuses an output that may be an input: in `--output *.csv`, the shell makes the first file the flag's value, and a pipe may
 * come from any file. So such a file must hold an earlier result, or no numbers.
 */
export function refuseForeignData(output: string, inputs: readonly string[], flags: RunFlags): void {
  if (!inputs.some((input) => input === '-' || kindOf(input) === kindOf(output))) return;
  const head = headOf(output, HEAD_BYTES).toString();
  if (!/\d\D+\d/.test(head) || isResult(head, flags)) return;
  throw new UsageError(
    `--output ${output} would overwrite data that is no earlier result of hullstream; name another file, or remove that one`,
  );
}

function kindOf(path: string): string {
  const extension = extname(path.toLowerCase().replace(/\.gz$/, ''));
  return SYNONYMS[extension] ?? extension;
}

function isResult(head: string, { key, columns }: RunFlags): boolean {
  if (OUR_JSON.test(head) || OUR_WKT.test(head)) return true;
  const [header] = head.split('\n', 1);
  const names = header.trim().split(/,| {2,}/);
  if (TELLING_COLUMNS.some((telling) => telling.every((name) => names.includes(name)))) return true;
  const chosen = several(columns);
  // A table's title may add a zone, as in `start (UTC)`.
  const titles = names.map((name) => name.replace(/ \(.*\)$/, ''));
  if (titles.join() === chosen.join()) return true;
  const isKnown = (name: string): boolean =>
    [...several(key), ...chosen].includes(name) || ALL_COLUMNS.has(name.split('.')[0]);
  const isTelling = titles.some((name) => RARE_COLUMNS.test(name)) || (chosen.length > 0 && titles.length > 2);
  return isTelling && titles.every(isKnown);
}
