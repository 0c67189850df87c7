import { extname } from 'node:path';
import { list, quote, UsageError } from '../../src/base/errors.ts';
import type { OutputFormat } from '../../src/output/writers.ts';

const BY_EXTENSION: ReadonlyMap<string, OutputFormat> = new Map([
  ['.ndjson', 'ndjson'],
  ['.jsonl', 'ndjson'],
  ['.geojson', 'geojson'],
  ['.json', 'geojson'],
  ['.geojsons', 'geojsonseq'],
  ['.geojsonl', 'geojsonseq'],
  ['.geojsonseq', 'geojsonseq'],
  ['.wkt', 'wkt'],
  ['.csv', 'csv'],
  ['.txt', 'table'],
]);

/** The format that `--to` names, or else the extension of `--output`. */
export function formatOf({ to, output }: { to?: OutputFormat; output?: string }): OutputFormat | undefined {
  const extension = extname(output ?? '').toLowerCase();
  if (to !== undefined || extension === '') return to;
  const format = BY_EXTENSION.get(extension);
  if (format) return format;
  throw new UsageError(
    `--output: no format goes by ${quote(extension)}; end the name with one of ${list([...BY_EXTENSION.keys()])}, or give --to`,
  );
}
