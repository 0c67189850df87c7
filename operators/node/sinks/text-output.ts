import type { Writable } from 'node:stream';
import { TextBuffer } from '../../../src/output/text-buffer.ts';
import { BackPressure } from '../back-pressure.ts';
import { systemError } from '../system-errors.ts';

const PIECE_BYTES = 2 ** 18;

/** Writes many short texts as few long ones, without delaying any past the current turn of the event loop. */
export class TextOutput {
  readonly pressure: BackPressure;
  private readonly stream: Writable;
  private readonly onStop: (error?: Error) => void;
  private readonly pending = new TextBuffer();
  /** A file, a pipe or a terminal. Any other stream may expect strings. */
  private readonly takesBytes: boolean;
  private written: Promise<void> = Promise.resolve();
  private stopped = false;

  /**
   * `onStop` hears that nothing more can be written: with an error, or without if the reader has left. `settle` writes what
   * its writer holds back, and gives false if that has lost a record.
   */
  constructor(stream: Writable, onStop: (error?: Error) => void, settle: () => boolean = () => true) {
    this.pressure = new BackPressure(async () => settle() && this.taken());
    this.stream = stream;
    this.onStop = onStop;
    this.takesBytes = 'fd' in stream;
    stream.on('error', this.stop).on('close', this.stop).on('drain', this.resume);
  }

  write(text: string): void {
    this.compose((out) => out.text(text));
  }

  /** Lets `add` write to the buffer itself. */
  compose(add: (out: TextBuffer) => void): void {
    if (this.pending.length === 0) queueMicrotask(() => this.flush());
    add(this.pending);

    if (this.pending.length >= 65536) this.flush();
  }

  /** Writes bytes that are valid only until this returns. */
  print(bytes: Uint8Array): void {
    // Pieces keep the buffer small, so that it is used again.
    for (let at = 0; at < bytes.length; at += PIECE_BYTES) {
      this.compose((out) => out.append(bytes.subarray(at, at + PIECE_BYTES)));
    }
  }

  /** Resolves once all is written, or never can be. */
  async close(): Promise<void> {
    this.flush();
    this.pressure.ease();
    await this.written;
    this.stream.off('close', this.stop).off('drain', this.resume);
    // A stream tells a write's callback of its failure first, and its listeners after.
    if (!this.stopped) this.stream.off('error', this.stop);
  }

  private async taken(): Promise<boolean> {
    this.flush();
    await this.written;
    return !this.stopped;
  }

  private flush(): void {
    const bytes = this.pending.take();
    if (bytes.length === 0 || this.stopped) return;
    const { stream } = this;
    const buffer = Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);
    // Text that must wait is kept as bytes, which take a fraction of the memory.
    const asBytes = this.takesBytes || (stream.writableNeedDrain && !stream.writableObjectMode);
    this.written = new Promise((resolve) => {
      const done = (error?: Error | null): void => {
        if (error) this.stop(error);
        resolve();
      };
      try {
        if (!stream.write(asBytes ? buffer : buffer.toString(), done)) this.pressure.apply();
      } catch (error) {
        done(error as Error);
      }
    });
    // Fresh memory for each write would cost more than the writing. A file or a pipe has mostly taken the bytes by now.
    if (asBytes && !(this.takesBytes && stream.writableLength === 0)) this.pending.leave();
  }

  private readonly resume = (): void => this.pressure.ease();

  private readonly stop = (error?: unknown): void => {
    if (this.stopped) return;
    this.stopped = true;
    const failed = error instanceof Error && !/EPIPE|ECONNRESET/.test((error as NodeJS.ErrnoException).code ?? '');
    this.onStop(failed ? systemError('cannot write the output', error) : undefined);
    this.pressure.ease();
  };
}
