import { closeSync, openSync, readSync, statSync } from 'node:fs';
import { extname } from 'node:path';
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

/**
 * Refuses an output that may be an input: in `--output *.csv`, the shell makes the first file the flag's value, and a pipe may
 * come from any file. So such a file must hold an earlier result, or no numbers.
 */
export function refuseForeignData(output: string, inputs: readonly string[], flags: RunFlags): void {
  if (!inputs.some((input) => input === '-' || extname(input) === extname(output))) return;
  const head = headOf(output);
  if (!/\d\D+\d/.test(head) || isResult(head, flags)) return;
  throw new UsageError(
    `--output ${output} would overwrite data that is no earlier result of hullstream; name another file, or remove that one`,
  );
}

function isResult(head: string, { key, columns }: RunFlags): boolean {
  if (OUR_JSON.test(head) || OUR_WKT.test(head)) return true;
  const [header] = head.split('\n', 1);
  const names = header.trim().split(/,| {2,}/);
  if (TELLING_COLUMNS.some((telling) => telling.every((name) => names.includes(name)))) return true;
  const ownNames = [...several(key), ...several(columns)];
  // A table's title may add a zone, as in `start (UTC)`.
  return names.every((name) => ownNames.includes(name) || ALL_COLUMNS.has(name.split(/[. ]/)[0]));
}

function headOf(path: string): string {
  try {
    if (!statSync(path).isFile()) return '';
    const fd = openSync(path, 'r');
    const head = Buffer.alloc(HEAD_BYTES);
    const text = head.toString('utf8', 0, readSync(fd, head));
    closeSync(fd);
    return text;
  } catch {
    // Whatever opens it will say what is wrong.
    return '';
  }
}
