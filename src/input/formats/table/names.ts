// The names of a table's columns, from its header and the rows round it.
import type { Field } from '../../fields/field.ts';
import { fieldsNamed } from '../../fields/names.ts';
import { rankedPairs } from '../../fields/pairs.ts';
import { columnsMatching } from '../../fields/patterns.ts';
import type { Settings } from '../../settings.ts';

export interface Row {
  readonly line: number;
  readonly cells: string[];
}

/** Names that come twice are told apart by at most so many rows above. */
const ROWS_ABOVE = 5;

/** The names in a header row. Between spaces, a lone `#` is no name, and a unit in brackets belongs to the name before. */
export function namesIn(cells: readonly string[], delimiter: string): string[] {
  if (delimiter !== ' ') return cells.map((cell, i) => (i === 0 ? cell.replace(/^#+\s*(?=\S)/, '') : cell).trim());
  const names: string[] = [];
  for (const cell of /^[#%]+$/.test(cells[0]) ? cells.slice(1) : cells) {
    names.push(/^[([]/.test(cell) && names.length > 0 ? `${names.pop()} ${cell}` : cell);
  }
  return names;
}

export function columnsOf(names: readonly string[]): Field[] {
  return names.map((name, i) => ({ name: name || String(i + 1), path: [i] }));
}

/**
 * The names of a header that may have several rows. Motion capture writes each marker's name once, over its x, y and z,
 * so names that come twice get what stands above them in front: `nose_x`. `above` ends with the row just above.
 */
export function namesUnder(header: Row, above: readonly Row[], delimiter: string): string[] {
  const own = namesIn(header.cells, delimiter);
  const repeated = repeatedIn(own);
  if (repeated.size === 0) return own;
  const rows = above
    .slice(-ROWS_ABOVE)
    .filter(({ cells }) => cells.length <= own.length + 1 && cells.filter(Boolean).length > 1);
  const labels = rows.map(({ cells }) => filledIn(cells, own.length));
  const choices = [
    ...labels.map((row) => [row]),
    ...labels.flatMap((row, i) => labels.slice(i + 1).map((below) => [row, below])),
  ];
  for (const chosen of choices) {
    const names = own.map((name, i) =>
      repeated.has(name) ? [...chosen.map((row) => row[i]), name].filter(Boolean).join('_') : name,
    );
    if (repeatedIn(names).size === 0) return names;
  }
  return own;
}

export function repeatedIn(names: readonly string[]): Set<string> {
  const seen = new Set<string>();
  return new Set(names.filter((name) => name !== '' && seen.size === seen.add(name).size));
}

/** A cell that spans several columns leaves all but the first blank. */
function filledIn(cells: readonly string[], width: number): string[] {
  let last = '';
  return Array.from({ length: width }, (_, i) => {
    last = cells[i]?.trim() || last;
    return last;
  });
}

/** The columns of the position, if these names give any. */
export function namedColumns(names: readonly string[], { positionNames, onGlobe }: Settings): number[] | undefined {
  const fields = columnsOf(names);
  const named = positionNames?.map(
    (name) =>
      fieldsNamed(fields, name)[0] ?? (name.includes('*') ? columnsMatching(fields, name)[0]?.field : undefined),
  );
  const [pair] = named
    ? []
    : (rankedPairs(fields, 'usual').next().value ?? rankedPairs(fields, 'rare', onGlobe).next().value ?? []);
  const found: (Field | undefined)[] = named ?? [pair?.x, pair?.y];
  return found.every(Boolean) ? found.map((field) => Number(field?.path[0])) : undefined;
}

const SYMBOL = '[nµumck]?(m|s|g|n|v|a|w|hz|pa|nm)(/.+)?|in|ft|yd|mi|dd|1|-|e|mph|kph|kn|kt|psi|au|a\\.u\\.';
const WORD = 'deg|°|º|rad|px|pixel|utc|%|1/|min|sec|rpm|bar|met(er|re)|inch|f(ee|oo)t|mile|decimal|unit|wgs|east|north';
const UNIT = new RegExp(`^([([].*[)\\]]|${SYMBOL}|(kilo|centi|milli|micro)?(${WORD}).*|float\\d*|double)?$`, 'i');

export function isUnit(cell: string): boolean {
  return UNIT.test(cell);
}

export function looksLikeUnits(cells: readonly string[]): boolean {
  return 2 * cells.filter(isUnit).length > cells.length;
}
