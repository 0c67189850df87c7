// Where JSON records have their positions: in fields that the options name, in their own, or in a list.

import { choices, quoteName, UsageError } from '../../../base/errors.ts';
import { nearMiss, noPosition, severalPositions } from '../../fields/advice.ts';
import type { Field } from '../../fields/field.ts';
import { textOf, valueAt } from '../../fields/field.ts';
import { patternIn } from '../../fields/patterns.ts';
import type { Position } from '../../fields/position.ts';
import { fieldsOf, guessPositions, namedPosition, pairByNames } from '../../fields/position.ts';
import type { Sample } from '../../fields/sample.ts';
import type { Input } from '../../input.ts';
import type { Settings } from '../../settings.ts';
import { refusalOf } from '../refusals.ts';
import { jsonFields, jsonSample, unnamedPair } from './fields.ts';
import { isTopoJson } from './geojson.ts';
import type { List } from './lists.ts';
import { elementSample, listsOfPositions, optionsForList, stepsToMatches } from './lists.ts';

/** The records that have a position, and where. */
export interface Found {
  readonly sample: Sample;
  readonly position: Position;
  /** Present if the position was found in a list, with no option that names it. */
  readonly list?: List;
}

export interface NotFound {
  /** A `NoPositions`, or what an option would cure. Later records may still have a position. */
  readonly refusal: UsageError;
  /** The one deeper list of positions, if it has at most one element in each record. */
  readonly lone?: List;
}

/** @throws UsageError if several positions fit equally. */
export function searchRecords(records: readonly unknown[], input: Input): Found | NotFound {
  const { settings } = input.builder;
  const own = jsonSample(records);
  if (settings.positionNames) return searchByOptions(own, settings);
  const position = onlyOne(guessPositions(own, settings), own) ?? unnamedPair(own);
  if (position) {
    tellOfLists(records, position, own, input);
    return { sample: withPosition(own, position), position };
  }
  if (records.some(isTopoJson)) throw refusalOf('topojson', input);

  const lists = listsOfPositions(records, settings);
  const atTop = lists.filter((list) => list.atTop);
  if (atTop.length > 1)
    throw new UsageError(
      `found ${atTop.length} lists of positions; choose one with ${choices(atTop.flatMap(optionsForList))}`,
    );
  const [list] = atTop;
  const inList = list && onlyOne(list.positions, list.sample);
  if (inList) return { sample: list.sample, position: inList, list };
  if (lists.length > 0) return needsOptions(lists, records);

  const refusal = nearMiss(own);
  const byNames = refusal ? undefined : pairByNames(own);
  if (byNames) return { sample: own, position: byNames };
  if (refusal) return { refusal };
  if (2 * records.filter((record) => Array.isArray(record) && record.length > 3).length > records.length)
    throw noPosition(own, settings);
  return { refusal: noPosition(own, settings) };
}

/** A batch may also name its latest position, which then comes before the list. */
function tellOfLists(records: readonly unknown[], position: Position, own: Sample, input: Input): void {
  if (own.geometry || !own.fields.some(({ inList }) => inList)) return;
  const lists = listsOfPositions(records.slice(0, 20), input.builder.settings).filter(
    ({ atTop, sure }) => atTop && sure,
  );
  if (lists.length === 0) return;
  const names = fieldsOf(position).map(({ name }) => quoteName(name));
  input.notice(
    `reading ${names.join(' and ')}, and not the list of positions beside it; for that give ${choices(lists.flatMap(optionsForList))}`,
    'warning',
  );
}

function searchByOptions(own: Sample, settings: Settings): Found | NotFound {
  const pattern = patternIn(settings.positionNames, own.fields);
  const sample =
    pattern === undefined ? own : { ...elementSample(own.records, stepsToMatches(pattern)), fromTop: true };
  const position = namedPosition(sample, settings);
  if (position) return { sample: sample.spread ? sample : withPosition(sample, position), position };
  return { refusal: noPosition(sample.records.length > 0 ? sample : own, settings) };
}

function onlyOne(positions: readonly Position[], sample: Sample): Position | undefined {
  if (positions.length > 1) throw severalPositions(positions, sample);
  return positions[0];
}

/** Reports of other kinds have other fields, which say nothing of these. */
function withPosition(sample: Sample, position: Position): Sample {
  const [{ path }] = fieldsOf(position);
  const placed = sample.records.filter((record) => valueAt(record, path) !== undefined);
  return placed.length === sample.records.length ? sample : jsonSample(placed);
}

function needsOptions(lists: readonly List[], records: readonly unknown[]): NotFound {
  const options = choices(lists.flatMap(optionsForList));
  const refusal = new UsageError(`its records have no position of their own; to read those in a list, give ${options}`);
  const [list] = lists;
  const isLone =
    lists.length === 1 &&
    list.sure &&
    list.positions.length === 1 &&
    records.every((record) => hasAtMostOne(list, record));
  return { refusal, lone: isLone ? list : undefined };
}

export function hasAtMostOne({ sample }: List, record: unknown): boolean {
  return (sample.spread?.matches(record).length ?? 0) <= 1;
}

/** Equal for records that a search would treat alike: their fields, and which of those have digits. */
export function outlineOf(records: readonly unknown[], fields: readonly Field[] = jsonFields(records)): string {
  const hasDigits = ({ path }: Field): boolean => records.some((record) => /\d/.test(textOf(valueAt(record, path))));
  return fields.map((field) => `${field.name}${hasDigits(field) ? '#' : ''}`).join('\n');
}
