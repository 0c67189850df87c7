import { readFileSync, statSync } from 'node:fs';
import { type Area, FEWER_AREAS, type FenceLike, toAreas } from '../../src/areas/areas.ts';
import { DataError } from '../../src/base/errors.ts';
import { tryParse } from '../../src/base/json.ts';
import type { Watched } from '../../src/engine/alerts.ts';
import { withNames } from '../../src/engine/parts/zones.ts';
import { Decoder } from '../../src/input/decoder.ts';
import { decodeText } from '../../src/input/text.ts';
import type { Run } from '../../src/model/run.ts';
import { type Outline, outlineOf } from '../../src/output/outlines.ts';
import type { AreaSource, ReadHullsOptions } from './hull-options.ts';
import { attempt } from './system-errors.ts';

export { createWatchers } from '../../src/engine/alerts.ts';

/** The most bytes of a file of areas, and the heap that each takes while it is read. */
const LARGEST_FILE = 2 ** 28;
const HEAP_PER_BYTE = 10;

export async function readWatched({ fence, zone }: ReadHullsOptions, run: Run): Promise<Watched> {
  return {
    fences: fence === undefined ? undefined : await readAreas(fence, '{ fence }', run),
    zones: zone === undefined ? undefined : (await readAreas(zone, '{ zone }', run)).flat(),
  };
}

export function outlinesOf({ fences = [], zones = [] }: Watched, geo: boolean): Outline[] {
  return [
    ...fences.flat().map((area) => outlineOf(area, geo)),
    ...withNames(zones).map((area) => ({ zone: area.name, ...outlineOf(area, geo) })),
  ];
}

async function readAreas(given: AreaSource, option: string, run: Run): Promise<Area[][]> {
  const paths: unknown[] = [given].flat();
  if (paths.length === 0 || !paths.every((path) => typeof path === 'string'))
    return [toAreas(given as FenceLike, option, run.checkMemory)];
  return Promise.all(paths.map((path) => readFile(path, `${option} ${path}`, run)));
}

/** The file is one JSON document, or one on each line. */
async function readFile(path: string, source: string, { checkMemory }: Run): Promise<Area[]> {
  const checkSize = (size: number): void => {
    if (size > LARGEST_FILE) throw new DataError(`${source}: it has more than 256 MiB; ${FEWER_AREAS}`);
    checkMemory?.(HEAP_PER_BYTE * size, `for ${source}, ${FEWER_AREAS}`);
  };
  const { size } = attempt(`cannot read ${source}`, () => statSync(path));
  checkSize(size);
  const bytes = attempt(`cannot read ${source}`, () => readFileSync(path));
  // A pipe has no size until it is read.
  if (bytes.length > size) checkSize(bytes.length);
  const text = decodeText(new Decoder(undefined).decode(bytes, true)).replaceAll('\x1e', '');
  return toAreas((tryParse(text) ?? (await recordsIn(text, source))) as FenceLike, source, checkMemory);
}

async function recordsIn(text: string, source: string): Promise<unknown[]> {
  const records = (await import('ndjson')).default.parse({ strict: false });
  return text.split('\n').flatMap((line, index) => {
    if (line.trim() === '') return [];
    records.write(`${line}\n`);
    const record = records.read();
    if (record) return [record];
    throw new DataError(
      `${source}: line ${index + 1} is not JSON; expected the records of a run, or GeoJSON, which \`ogr2ogr out.geojson FILE\` makes of other formats`,
    );
  });
}
