import { setTimeout } from 'node:timers/promises';
import type { PointBatch } from '../../src/batch.ts';
import { DataError, UsageError } from '../../src/errors.ts';
import type { Input } from '../../src/reading/input.ts';
import { InputReader } from '../../src/reading/input-reader.ts';
import type { Intake } from '../../src/reading/intake.ts';
import { unpacked } from './gunzip.ts';
import { splitLines } from './split-lines.ts';
import { systemError } from './system-errors.ts';
import type { Flow } from './valve.ts';

/** Bytes with a format and a framing of their own: a file, a pipe or a socket. */
export interface Connection {
  readonly name: string;
  /** Its name as a key, if that differs. */
  readonly source?: string;
  readonly live: boolean;
  /** Each chunk is valid until the next is asked for. */
  readonly chunks: AsyncIterable<Uint8Array | string>;
}

/** A regular file was left half read. */
export class Interrupted extends Error {
  override name = 'AbortError';
}

/** How long the first lines of a live input wait for more, in milliseconds, before its format is chosen from them. */
const SAMPLING_TIME = 100;

/** Reads connections into one stream of batches. */
export class Feed {
  readonly intake: Intake;
  /** Aborted when reading should stop. */
  readonly signal: AbortSignal;
  private readonly flow: Flow;
  private readonly emit: (batch: PointBatch) => void;

  constructor(intake: Intake, flow: Flow, signal: AbortSignal, emit: (batch: PointBatch) => void) {
    this.intake = intake;
    this.flow = flow;
    this.signal = signal;
    this.emit = emit;
  }

  async read(connection: Connection): Promise<void> {
    const { name, live } = connection;
    const reader = new InputReader(this.inputOf(connection), splitLines);
    const chunks = unpacked(connection.chunks, (bytes) => {
      this.intake.stats.bytes += bytes;
    });
    let sampled: Promise<undefined> | undefined;
    try {
      for (;;) {
        const coming = chunks.next();
        if (sampled && reader.sampling && !(await Promise.race([coming, sampled]).catch(() => true))) {
          reader.settle();
          this.deliver(live);
          sampled = undefined;
        }
        const { done, value } = await coming.catch((error) => this.brokenOff(name, error));
        if (this.signal.aborted && !live && !done) throw new Interrupted(`${name} was not read to its end`);
        if (done || this.signal.aborted) break;
        await reader.push(value);
        this.deliver(live);
        if (live && reader.sampling) sampled ??= setTimeout(SAMPLING_TIME, undefined, { ref: false });
        if (this.flow.blocked) await this.unblocked();
      }
      await reader.end(live && this.signal.aborted);
    } catch (error) {
      throw placed(name, error);
    } finally {
      this.deliver(live);
      chunks.return(undefined).catch(() => {});
    }
  }

  private inputOf({ name, source = name, live }: Connection): Input {
    const notice: Input['notice'] = (message, level) => this.intake.settings.onNotice?.(`${name}: ${message}`, level);
    return { name, source, live, intake: this.intake, notice };
  }

  private deliver(live: boolean): void {
    const batch = this.intake.take(!live);
    if (batch) this.flow.emitting(() => this.emit(batch));
  }

  private async unblocked(): Promise<void> {
    while (this.flow.blocked && !this.signal.aborted) await this.flow.blocked;
  }

  private brokenOff(name: string, error: unknown): IteratorResult<never> {
    if (this.signal.aborted) return { done: true, value: undefined };
    throw error instanceof DataError ? error : systemError(`cannot read ${name}`, error);
  }
}

/** Makes sure that a message names its input. */
export function placed(name: string, error: unknown): unknown {
  const ours = error instanceof UsageError || error instanceof DataError;
  if (ours && !error.message.startsWith(`${name}:`) && !error.message.startsWith('cannot ')) {
    error.message = `${name}: ${error.message}`;
  }
  return error;
}
