// Loads the WebAssembly scanner, whose source is in ./assembly, and speaks to it.

import type { Path } from '../fields/field.ts';
import { samePath } from '../fields/field.ts';
import { decodeText, encodeText } from '../text.ts';
import { BINARY } from './binary.ts';
import type { Shape } from './shape.ts';

type Constant =
  | 'POWERS'
  | 'MOST_POWER'
  | 'SHAPES'
  | 'MOST_SHAPES'
  | 'SHAPE_BYTES'
  | 'STEP_BYTES'
  | 'INPUT'
  | 'STARTS'
  | 'MOST_ROWS'
  | 'COLUMNS'
  | 'MOST_COLUMNS'
  | 'TEXT_ENDS'
  | 'TEXTS'
  | 'TEXT_BYTES'
  | 'NO_UNIT'
  | 'NOTHING'
  | 'END'
  | 'SKIP'
  | Capture['kind'];

interface Functions {
  configure(delimiter: number, quotes: number, mark: number, shift: number, localMark: number): void;
  scan(start: number, end: number, shapes: number): number;
  textsAreFull(): number;
  forgetTexts(): void;
}

/** A value that each line must have. The first two are x and y, and each has the column of its index. */
interface Capture {
  readonly path: Path;
  readonly kind: 'NUMBER' | 'TEXT' | 'TIME';
}

export interface Grammar {
  /** Missing for JSON. */
  readonly delimiter?: string;
  readonly quotes: boolean;
  readonly decimal: string;
  /** The power of ten that makes epoch numbers milliseconds, if it is known. */
  readonly timeShift?: number;
  /** A fraction that is added to each time without a zone, to tell it from the others. */
  readonly localMark: number;
}

let compiled: WebAssembly.Module | undefined;

export class Scanner {
  /** x₀, y₀, x₁, y₁, … of the last scan. */
  readonly coordinates: Float64Array;
  /** Where each line of the last scan starts in memory, and where the scan stopped. */
  readonly starts: Uint32Array;
  readonly bytes: Uint8Array;
  /** Where a block stands in memory. */
  readonly input: number;
  /** The texts that were asked for, by their numbers. It is emptied when the numbers start again. */
  private readonly texts: string[] = [];
  private readonly wasm: Functions;
  private readonly at: Readonly<Record<Constant, number>>;
  private readonly view: DataView;
  private readonly captures: Capture[] = [];
  private shapesLearnt = 0;

  private constructor({ delimiter, quotes, decimal, timeShift, localMark }: Grammar) {
    compiled ??= new WebAssembly.Module(Uint8Array.from(atob(BINARY), (character) => character.charCodeAt(0)));
    const memory = new WebAssembly.Memory({ initial: 1 });
    const { exports } = new WebAssembly.Instance(compiled, { env: { memory } });
    const constants = Object.entries(exports).map(([name, item]) => [name, (item as WebAssembly.Global).value]);
    const at: Record<Constant, number> = Object.fromEntries(constants);
    memory.grow((at.TEXTS + at.TEXT_BYTES) >> 16);
    this.at = at;
    this.wasm = exports as unknown as Functions;
    this.input = at.INPUT;
    this.bytes = new Uint8Array(memory.buffer);
    this.view = new DataView(memory.buffer);
    this.coordinates = new Float64Array(memory.buffer, at.COLUMNS, 2 * at.MOST_ROWS);
    this.starts = new Uint32Array(memory.buffer, at.STARTS, at.MOST_ROWS + 1);
    this.wasm.configure(
      delimiter?.charCodeAt(0) ?? 0,
      Number(quotes),
      decimal.charCodeAt(0),
      timeShift ?? at.NO_UNIT,
      localMark,
    );
    this.writePowers();
  }

  /** Gives none if the runtime lacks WebAssembly, SIMD or the memory. */
  static open(grammar: Grammar): Scanner | undefined {
    try {
      return new Scanner(grammar);
    } catch {
      return undefined;
    }
  }

  /** Reads lines from address `start` until `end` or a line that it is not sure of, and gives their number. */
  scan(start: number, end: number): number {
    return this.wasm.scan(start, end, Math.min(this.shapesLearnt, this.at.MOST_SHAPES));
  }

  /**
   * Asks for a value of each line, and gives its column. A text is given by its number. The first two values are x and
   * y, which take every second place of their columns.
   */
  capture(path: Path, kind: Capture['kind']): Float64Array {
    const { captures, at } = this;
    const known = captures.findIndex((other) => other.kind === kind && samePath(other.path, path));
    const index = Math.min(
      known >= 0 && captures.length >= 2 ? known : captures.push({ path, kind }) - 1,
      at.MOST_COLUMNS,
    );
    return new Float64Array(this.bytes.buffer, this.columnAddress(index), (index < 2 ? 2 : 1) * at.MOST_ROWS);
  }

  /** True if more values were asked for than it has columns. */
  get overloaded(): boolean {
    return this.captures.length > this.at.MOST_COLUMNS;
  }

  text(number: number): string {
    const { TEXTS, TEXT_ENDS } = this.at;
    const end = (index: number): number => TEXTS + this.view.getUint32(TEXT_ENDS + 4 * index, true);
    for (let next = this.texts.length; next <= number; next++) {
      this.texts.push(decodeText(this.bytes.subarray(end(next), end(next + 1))));
    }
    return this.texts[number];
  }

  /** Starts the numbering of texts again if it is running out, and says whether it did. */
  renewTexts(): boolean {
    if (!this.wasm.textsAreFull()) return false;
    this.wasm.forgetTexts();
    this.texts.length = 0;
    return true;
  }

  /** Learns to read lines of a shape, in place of the oldest if it knows too many. Returns false if it cannot. */
  learn({ values, after }: Shape, ending: string): boolean {
    const { NOTHING, SKIP, END, STEP_BYTES, SHAPE_BYTES, SHAPES, MOST_SHAPES } = this.at;
    const steps: { text: Uint8Array; action: number; column: number; again: boolean }[] = [];
    const add = (constant: string, action: number, column = 0, again = false): void => {
      let text = encodeText(constant);
      for (; text.length > 16; text = text.subarray(16)) {
        steps.push({ text: text.subarray(0, 16), action: NOTHING, column, again });
      }
      steps.push({ text, action, column, again });
    };
    let captured = 0;
    for (const { before, path } of values) {
      const columns = this.captures.flatMap((capture, column) => (samePath(capture.path, path) ? column : []));
      if (columns.length === 0) add(before, SKIP);
      for (const [i, column] of columns.entries()) {
        add(i === 0 ? before : '', this.at[this.captures[column].kind], column, i < columns.length - 1);
      }
      captured += columns.length;
    }
    add(after + ending, END);
    if (captured !== this.captures.length || steps.length * STEP_BYTES > SHAPE_BYTES) return false;

    let address = SHAPES + (this.shapesLearnt++ % MOST_SHAPES) * SHAPE_BYTES;
    for (const { text, action, column, again } of steps) {
      this.bytes.set(text, address);
      this.bytes.set([text.length, action, Number(again), column < 2 ? 4 : 3], address + 16);
      this.view.setUint32(address + 20, 2 ** text.length - 1, true);
      this.view.setUint32(address + 24, this.columnAddress(column), true);
      address += STEP_BYTES;
    }
    return true;
  }

  /** How many shapes it holds at once. */
  get capacity(): number {
    return this.at.MOST_SHAPES;
  }

  private columnAddress(index: number): number {
    return this.at.COLUMNS + 8 * (index < 2 ? index : index * this.at.MOST_ROWS);
  }

  /** The leading 128 bits of each power of ten, rounded down. */
  private writePowers(): void {
    const { POWERS, MOST_POWER } = this.at;
    for (let power = -MOST_POWER; power <= MOST_POWER; power++) {
      const scaled = power < 0 ? (1n << 512n) / 10n ** BigInt(-power) : (10n ** BigInt(power)) << 512n;
      const leading = scaled >> BigInt(512 + Math.floor(power * Math.log2(10)) - 127);
      this.view.setBigUint64(POWERS + 16 * (power + MOST_POWER), leading >> 64n, true);
      this.view.setBigUint64(POWERS + 16 * (power + MOST_POWER) + 8, leading, true);
    }
  }
}
