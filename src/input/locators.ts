// The positions of a record, in each of the forms that a layout knows.
import { quote, quoteName } from '../base/errors.ts';
import { type Coordinate, isScaled } from './fields/axes.ts';
import { textOf } from './fields/field.ts';
import { type Layout, readingScaled } from './fields/layout.ts';
import type { Whole } from './fields/position.ts';
import { positionsOf } from './formats/json/geojson.ts';
import type { Input } from './input.ts';
import type { Getter, Locator, Source } from './record-reader.ts';
import { ANGLE_UNITS, readAngle, signOf } from './values/angles.ts';
import { hasTwoReadings, isMissing, numberOf } from './values/numbers.ts';
import { readPositions } from './values/position-text.ts';

export function createLocator<Row>(layout: Layout, source: Source<Row>, input: Input): Locator<Row> {
  const { position } = layout;
  return 'field' in position
    ? new WholeLocator(position, layout, source)
    : new PairLocator(position, layout, source, input);
}

/** True if a coordinate that is a number is taken as it is. */
export function isPlain({ unit, negated, side }: Coordinate): boolean {
  return unit === 'deg' && !negated && !side;
}

/** A position in two fields. */
class PairLocator<Row> implements Locator<Row> {
  private readonly coordinates: readonly Coordinate[];
  private readonly layout: Layout;
  private readonly input: Input;
  private readonly values: Getter<Row>[];
  private readonly sides: (Getter<Row> | undefined)[];
  private readonly plain: boolean;
  private x: unknown;
  private y: unknown;
  private toldOfScale = false;

  constructor(coordinates: readonly Coordinate[], layout: Layout, source: Source<Row>, input: Input) {
    this.coordinates = coordinates;
    this.layout = layout;
    this.input = input;
    this.values = coordinates.map(({ field }) => source.getter(field, 'number'));
    this.sides = coordinates.map(({ side }) => side && source.getter(side.field, 'text'));
    this.plain = coordinates.every(isPlain);
  }

  count(row: Row): number {
    this.x = this.values[0](row);
    this.y = this.values[1](row);
    if (this.layout.closed) return 1;
    // In a list or a wide table, a player who is off the pitch is no fault.
    const absent = this.layout.spread
      ? isBlank(this.x) && isBlank(this.y)
      : this.x === undefined && this.y === undefined;
    return absent ? 0 : 1;
  }

  locate(row: Row, _index: number, point: Float64Array): string | undefined {
    point[0] = numberOf(this.x, this.layout.numbers);
    point[1] = numberOf(this.y, this.layout.numbers);
    if (this.plain && !Number.isNaN(point[0]) && !Number.isNaN(point[1])) return undefined;
    const scaled = this.coordinates[0].unit === 'e7?' && isScaled(point[0], point[1]);
    if (scaled) this.tellOfScale();
    return this.toDegrees(row, 0, this.x, scaled, point) ?? this.toDegrees(row, 1, this.y, scaled, point);
  }

  /** Turns the number of one axis in `point` into a signed angle, or says why it cannot. */
  private toDegrees(row: Row, at: number, value: unknown, scaled: boolean, point: Float64Array): string | undefined {
    const { field, axis, unit, negated, side } = this.coordinates[at];
    const angle =
      axis && Number.isNaN(point[at]) && typeof value === 'string' && !isAmbiguous(value)
        ? readAngle(value)
        : undefined;
    if (angle?.axis && angle.axis !== axis) {
      return `${quoteName(field.name)} is ${quote(value)}, which is of the other axis; check { lon } and { lat }`;
    }
    const number = angle?.value ?? point[at];
    if (Number.isNaN(number)) return notANumber(field.name, value);
    const degrees = angle?.inDegrees ? number : ANGLE_UNITS[unit === 'e7?' ? (scaled ? 'e7' : 'deg') : unit](number);
    if (Number.isNaN(degrees))
      return `${quoteName(field.name)} is ${quote(value)}, which is no angle in ${unit}; check { angleUnit }`;

    let sign = negated && !angle?.axis ? -1 : 1;
    if (axis && side && !angle?.axis && degrees > 0) {
      const text = textOf(this.sides[at]?.(row)).trim();
      if (side.required || !isMissing(text)) sign = signOf(text, axis);
      if (sign === 0)
        return `${quoteName(side.field.name)} is ${shown(text)}; expected ${axis === 'lon' ? 'E or W' : 'N or S'}`;
    }
    point[at] = sign < 0 && degrees > 0 ? -degrees : degrees;
    return undefined;
  }

  private tellOfScale(): void {
    if (!this.toldOfScale)
      this.input.notice(readingScaled(this.coordinates[0].field, this.coordinates[1].field), 'warning');
    this.toldOfScale = true;
  }
}

/** The positions of a GeoJSON geometry, or of a text that has both coordinates. */
class WholeLocator<Row> implements Locator<Row> {
  private readonly name: string;
  private readonly layout: Layout;
  private readonly value: Getter<Row>;
  /** Pairs and URIs say nothing of a map's grid, so they cannot join WKT that is in the plane. */
  private readonly onlyWkt: boolean;
  private positions: unknown[] = [];
  private fault: string | undefined;

  constructor({ field, form }: Whole, layout: Layout, source: Source<Row>) {
    this.name = field.name;
    this.layout = layout;
    this.value = source.getter(field, 'whole');
    this.onlyWkt = form === 'wkt' && !layout.geo;
  }

  count(row: Row): number {
    const value = this.value(row) ?? null;
    this.fault = undefined;
    if (typeof value === 'object' && !Array.isArray(value)) this.positions = positionsOf(value);
    else this.positions = isBlank(value) ? [] : this.positionsInText(value);
    return this.positions.length;
  }

  locate(_row: Row, index: number, point: Float64Array): string | undefined {
    if (this.fault) return this.fault;
    const position = this.positions[index];
    for (const [at, name] of AXES.entries()) {
      const value = Array.isArray(position) ? position[at] : undefined;
      point[at] = numberOf(value, this.layout.numbers);
      if (Number.isNaN(point[at])) return notANumber(name, value);
    }
    return undefined;
  }

  private positionsInText(value: unknown): unknown[] {
    const text = textOf(value).trim();
    const positions = this.onlyWkt && !/^[a-z]{4}/i.test(text) ? undefined : readPositions(text);
    const expected = this.onlyWkt ? 'WKT, as in the first records' : 'WKT, a geo: URI, or a latitude and a longitude';
    if (!positions) this.fault = `${quoteName(this.name)} is ${quote(value)}; expected ${expected}`;
    return positions ?? [undefined];
  }
}

export const AXES: readonly string[] = ['longitude', 'latitude'];

function isBlank(value: unknown): boolean {
  return value == null || Number.isNaN(value) || (typeof value === 'string' && isMissing(value));
}

/** True for a number whose mark is not the input's. It must not be read as an angle instead. */
function isAmbiguous(text: string): boolean {
  return hasTwoReadings(text) || /^\s*[-+]?\d*[.,]\d+\s*$/.test(text);
}

function shown(value: unknown): string {
  return value === undefined ? 'missing' : value === '' ? 'blank' : quote(value);
}

function notANumber(name: string, value: unknown): string {
  const marked = typeof value === 'string' && isAmbiguous(value);
  return `${quoteName(name)} is ${shown(value)}; ${marked ? 'set the decimal mark with { decimal }' : 'expected a number'}`;
}
