/** How an input writes its numbers. */
export interface NumberStyle {
  /** The decimal mark. While nothing has shown it, a number is read if it can mean only one thing. */
  readonly decimal?: '.' | ',';
  /** Whether the other mark is known to group thousands. */
  readonly grouped?: boolean;
}

const PLAIN = /^[+-]?(\d+(\.\d*)?|\.\d+)([eE][+-]?\d+)?$/;
const WITH_COMMA = /^[+-]?(\d+(,\d*)?|,\d+)([eE][+-]?\d+)?$/;
const GROUPED = {
  '.': /^[+-]?[1-9]\d{0,2}([,' ’\u00a0\u202f]\d{3})+(\.\d+)?$/,
  ',': /^[+-]?[1-9]\d{0,2}([.' ’\u00a0\u202f]\d{3})+(,\d+)?$/,
};
/** One mark before three digits: a thousand and more, or a fraction. */
const TWO_READINGS = /^[+-]?[1-9]\d{0,2}[.,]\d{3}$/;

const MISSING = /^(|na|n\/a|nan|null|none|nil|nd|missing|undefined|<na>|#n\/a|#[a-z/0]+[!?]|\\n|[-–—.?*]+)$/i;

/** `Number(text)` for a decimal number and NaN for all else, such as a blank, `0x10` or `Infinity`. */
export function plainNumber(text: string): number {
  return PLAIN.test(text) ? Number(text) : Number.NaN;
}

/** Reads a number in a string, or gives NaN. */
export function readNumber(written: string, { decimal, grouped }: NumberStyle): number {
  if (decimal !== ',' && PLAIN.test(written)) return Number(written);
  const text = written.trim().replace('\u2212', '-');
  if (TWO_READINGS.test(text) && !grouped && !text.includes(decimal ?? '.')) return Number.NaN;
  for (const mark of decimal ? [decimal] : (['.', ','] as const)) {
    if ((mark === '.' ? PLAIN : WITH_COMMA).test(text)) return Number(text.replace(',', '.'));
    if (GROUPED[mark].test(text))
      return Number(
        text
          .replace(mark, 'd')
          .replace(/[^-\dd]/g, '')
          .replace('d', '.'),
      );
  }
  return Number.NaN;
}

/** The number in a value of any type, or NaN. */
export function numberOf(value: unknown, style: NumberStyle): number {
  if (typeof value === 'number') return value;
  if (typeof value === 'bigint') return Number(value);
  return typeof value === 'string' ? readNumber(value, style) : Number.NaN;
}

/** True for a number in any style. */
export function looksNumeric(text: string): boolean {
  return PLAIN.test(text) || !Number.isNaN(readNumber(text, {})) || hasTwoReadings(text);
}

export function hasTwoReadings(text: string): boolean {
  return TWO_READINGS.test(text.trim());
}

/** True for a blank, `NA` and their kin. */
export function isMissing(text: string): boolean {
  return MISSING.test(text.trim());
}

/** The style that most of these cells prove. Those with two readings prove nothing. */
export function provenStyle(cells: readonly string[]): NumberStyle {
  const proofs: Record<string, string[]> = { '.': [], ',': [], '': [] };
  for (const cell of cells) proofs[markProvenBy(cell)].push(cell);
  const { '.': points, ',': commas } = proofs;
  if (commas.length > points.length) return { decimal: ',', grouped: commas.some((cell) => cell.includes('.')) };
  return points.length > 0 ? { decimal: '.', grouped: points.some((cell) => cell.includes(',')) } : {};
}

function markProvenBy(cell: string): '.' | ',' | '' {
  if (hasTwoReadings(cell)) return '';
  if (PLAIN.test(cell)) return cell.includes('.') ? '.' : '';
  const [byPoint, byComma] = (['.', ','] as const).map((decimal) => !Number.isNaN(readNumber(cell, { decimal })));
  if (byPoint === byComma) return '';
  return byPoint ? '.' : ',';
}
