// Loads the kernel, whose source is in ./assembly.

import { fromBase64 } from '../base/base64.ts';
import { KERNEL } from './binary.ts';

/** What the kernel asks of its caller. ./assembly/host.ts describes each. */
export interface Host {
  exactHull(list: number, count: number): number;
  exactSize(rows: number, corners: number, size: number): void;
  writeAnyNumber(value: number, at: number): number;
  writeSpan(window: number, at: number): number;
}

interface Functions {
  firstFree(): number;
  useSurface(geo: boolean): void;
  findHull(list: number, count: number, known: number): number;
  takeSurvivors(): number;
  addPoints(
    target: number,
    points: number,
    times: number,
    keys: number,
    count: number,
    step: number,
    stopsAtNew: boolean,
  ): number;
  useQuadrants(address: number, keys: number): void;
  siftRows(rows: number, count: number, window: number): number;
  countSifted(rows: number, count: number): void;
  areReduced(rows: number, count: number): number;
  orderRows(rows: number, count: number, room: number): number;
  reduceRows(list: number, count: number, target: number): number;
  prepareDigits(): void;
  writeNumber(value: number, at: number): number;
  printRows(first: number, end: number, phrases: number, keys: number, target: number, limit: number): number;
  useWkt(wanted: boolean): void;
  endOfPrinted(): number;
}

const PAGE_BYTES = 2 ** 16;
/** Addresses then fit a signed word, as which JavaScript gets them. */
const MOST_BYTES = 2 ** 31;

/** Null if the runtime lacks WebAssembly or SIMD. */
let compiled: WebAssembly.Module | null | undefined;

export function hasKernel(): boolean {
  try {
    if (compiled === undefined) compiled = new WebAssembly.Module(fromBase64(KERNEL));
  } catch {
    compiled = null;
  }
  return compiled !== null;
}

function unasked(): never {
  throw new Error('the kernel has no host for this');
}

/** One instance of the kernel, with a memory of its own. */
export class Kernel {
  readonly run: Functions;
  /** The first address that is the caller's. It is a multiple of 64. */
  readonly start: number;
  /** Views of all memory, which are made anew as it grows. */
  bytes!: Uint8Array;
  words!: Uint32Array;
  doubles!: Float64Array;
  private readonly memory: WebAssembly.Memory;

  constructor(host: Partial<Host> = {}) {
    if (!hasKernel()) throw new Error('this runtime lacks WebAssembly with SIMD');
    const all = { exactHull: unasked, exactSize: unasked, writeAnyNumber: unasked, writeSpan: unasked, ...host };
    const { exports } = new WebAssembly.Instance(compiled as WebAssembly.Module, { host: all });
    this.run = exports as unknown as Functions;
    this.memory = exports.memory as WebAssembly.Memory;
    this.start = 64 * Math.ceil(this.run.firstFree() / 64);
    this.reserve(this.start);
  }

  /** Makes memory reach up to this address. Pages that are never touched cost nothing. */
  reserve(end: number): void {
    const { memory } = this;
    if (end > MOST_BYTES) throw new RangeError('the kernel has no room');
    const lacking = Math.ceil((end - memory.buffer.byteLength) / PAGE_BYTES);
    if (lacking > 0) memory.grow(lacking);
    this.bytes = new Uint8Array(memory.buffer);
    this.words = new Uint32Array(memory.buffer);
    this.doubles = new Float64Array(memory.buffer);
  }
}
