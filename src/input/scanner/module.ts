// Loads the WebAssembly scanner, whose source is in ./assembly.

import { fromBase64 } from '../../base/base64.ts';
import { BINARY } from './binary.ts';

export type Constant =
  | (
      | 'POWERS'
      | 'MOST_POWER'
      | 'REPORT'
      | 'PROGRAM'
      | 'PROGRAM_BYTES'
      | 'PATTERNS'
      | 'PATTERN_BYTES'
      | 'REGION'
      | 'MOST_SLABS'
      | 'INPUT'
      | 'PLACES'
    )
  | (
      | 'MOST_ROWS'
      | 'COLUMNS'
      | 'MOST_COLUMNS'
      | 'GAPS'
      | 'CELLS'
      | 'LONGEST_RUN'
      | 'ROW_KEYS'
      | 'TEXT_KEYS'
      | 'MOST_TEXTS'
      | 'TEXT_ENDS'
      | 'TEXTS'
      | 'TEXT_BYTES'
    )
  | (
      | 'STEP_BYTES'
      | 'NODE_BYTES'
      | 'END'
      | 'NUMBER'
      | 'TEXT'
      | 'TIME'
      | 'PATTERN'
      | 'FORBIDDEN'
      | 'TYPE'
      | 'FLAT'
      | 'NAMED'
      | 'TUPLE'
    )
  | ('NO_UNIT' | 'NO_ORDER' | 'DAY_FIRST' | 'MONTH_FIRST' | 'STOP' | 'COUNT' | 'KEEP');

type ScanFunction = (start: number, end: number, absent: number, blank: number) => number;

interface Functions {
  configure(columns: number): void;
  configureTable(delimiter: number, quotes: number, mark: number, width: number, otherWidth: number): void;
  configureJson(root: number, inArray: number, spansLines: number): void;
  configureXml(point: number, attributes: number, anywhere: number, needsAll: number): void;
  configureTimes(shift: number, order: number, localMark: number): void;
  useRegion(origin: number, scale: number, slabs: number): void;
  scanTable: ScanFunction;
  scanJson: ScanFunction;
  scanXml: ScanFunction;
  areOrdinary(start: number, end: number): number;
  fillKeys(texts: number, start: number, end: number): number;
  textsAreFull(): number;
  forgetTexts(): void;
}

/** One instance, with a memory of its own. */
export interface Module {
  readonly run: Functions;
  readonly at: Readonly<Record<Constant, number>>;
  readonly bytes: Uint8Array;
  readonly view: DataView;
  readonly memory: WebAssembly.Memory;
}

let compiled: WebAssembly.Module | undefined;

/** The memory of the last module that was given back. Fresh memory would cost a small file more than its reading. */
let spare: WebAssembly.Memory | undefined;

/** Gives none if the runtime lacks WebAssembly, SIMD or the memory. */
export function loadModule(): Module | undefined {
  try {
    compiled ??= new WebAssembly.Module(fromBase64(BINARY));
    const isFresh = spare === undefined;
    const memory = spare ?? new WebAssembly.Memory({ initial: 1 });
    spare = undefined;
    const { exports } = new WebAssembly.Instance(compiled, { env: { memory } });
    const constants = Object.entries(exports).map(([name, item]) => [name, (item as WebAssembly.Global).value]);
    const at: Record<Constant, number> = Object.fromEntries(constants);
    if (isFresh) memory.grow((at.TEXTS + at.TEXT_BYTES) >> 16);
    const { buffer } = memory;
    const module = {
      run: exports as unknown as Functions,
      at,
      bytes: new Uint8Array(buffer),
      view: new DataView(buffer),
      memory,
    };
    if (isFresh) writePowers(module);
    return module;
  } catch {
    return undefined;
  }
}

/** The module must not be used again. Its memory is cleared, but for the powers, and for bytes that are written before they are read. */
export function giveBack({ run, at, bytes, memory }: Module): void {
  run.forgetTexts();
  bytes.fill(0, 0, at.POWERS);
  bytes.fill(0, at.REPORT, at.INPUT);
  spare = memory;
}

/** The leading 128 bits of each power of ten, rounded down. */
function writePowers({ at: { POWERS, MOST_POWER }, view }: Module): void {
  for (let power = -MOST_POWER; power <= MOST_POWER; power++) {
    const scaled = power < 0 ? (1n << 512n) / 10n ** BigInt(-power) : (10n ** BigInt(power)) << 512n;
    const leading = scaled >> BigInt(512 + Math.floor(power * Math.log2(10)) - 127);
    view.setBigUint64(POWERS + 16 * (power + MOST_POWER), leading >> 64n, true);
    view.setBigUint64(POWERS + 16 * (power + MOST_POWER) + 8, leading, true);
  }
}
