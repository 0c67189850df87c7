import { DataError, placed, UsageError } from '../../src/base/errors.ts';
import type { WholeFile } from '../../src/base/spool.ts';
import { type BatchBuilder, StrictError } from '../../src/input/batch-builder.ts';
import type { FileHost, Input } from '../../src/input/input.ts';
import { InputReader } from '../../src/input/input-reader.ts';
import type { PointBatch } from '../../src/model/batch.ts';
import { STORED } from '../../src/model/batch.ts';
import type { Run } from '../../src/model/run.ts';
import type { Platform } from './platform.ts';

/** A run whose sinks may fall behind. */
export interface FeedRun extends Run {
  readonly sinks: { readonly blocked: Promise<void> | undefined };
}

/** How far a file has been read, for a later run to go on from. */
export interface ReadingMark {
  /** True while the bytes are those that an earlier run has taken. */
  readonly replaying: boolean;
  pass(bytes: Uint8Array): void;
  commit(): void;
  spoil(): void;
}

/** Bytes with a format and a framing of their own: a file, a pipe or a socket. */
export interface Connection {
  readonly name: string;
  /** Its name as a key, if that differs. */
  readonly source?: string;
  readonly live: boolean;
  /** True if its end may cut a line short. */
  readonly tears?: boolean;
  /** True for a file or a pipe of the user's own, which may be in a format that is read once it has ended. */
  readonly ends?: boolean;
  readonly file?: WholeFile;
  readonly minor?: boolean;
  readonly messages?: boolean;
  readonly memory?: Input['memory'];
  /** For a followed file whose position is saved. */
  readonly bookmark?: ReadingMark;
  /** Each chunk is valid until the next is asked for. */
  readonly chunks: AsyncIterable<Uint8Array | string>;
}

/** A regular file was left half read. */
export class Interrupted extends Error {
  override name = 'AbortError';
}

/** How long the first lines of a live input wait for more, in milliseconds, before its format is chosen from them. */
const SAMPLING_TIME = 100;

/** How long a live input may be silent before a record that might go on is taken as whole. */
const WAITING_TIME = 1500;

const MOST_NOTICES = 1000;

/** Reads connections into one stream of batches. `parsePoints` and `readPoints` differ only in their platform and their connections. */
export class Feed<Shared extends FeedRun = FeedRun> {
  readonly platform: Platform;
  readonly builder: BatchBuilder;
  /** Aborted when reading should stop. */
  readonly signal: AbortSignal;
  readonly run: Shared;
  private readonly told = new Set<string>();
  private readonly emit: (batch: PointBatch) => void;
  /** The latest batch of stored input, until it is known whether more follows. */
  private heldBack: PointBatch | undefined;

  constructor(
    platform: Platform,
    builder: BatchBuilder,
    run: Shared,
    signal: AbortSignal,
    emit: (batch: PointBatch) => void,
  ) {
    this.platform = platform;
    this.builder = builder;
    this.run = run;
    this.signal = signal;
    this.emit = emit;
  }

  /** `onOpen` gets the reader, which is at rest whenever the next chunk is asked for. */
  async read(connection: Connection, onOpen?: (reader: InputReader) => void): Promise<void> {
    const { name, live, bookmark } = connection;
    const input = this.inputOf(connection);
    if (!live) this.builder.storedInputs++;
    if (connection.ends) this.builder.tally?.expect(name);
    const files = connection.ends ? this.fileHostOf(connection) : undefined;
    const reader = new InputReader(input, { splitter: this.platform.splitter, files });
    onOpen?.(reader);
    const chunks = this.platform.unpacked(connection.chunks, (bytes, packed) => {
      this.builder.stats.bytes += bytes;
      if (packed && files) files.file = undefined;
    });
    const deliver = (): void => {
      const stopping = this.signal.aborted;
      this.deliver(live);
      // An operator that fails on a batch leaves at once, and has not taken it all.
      if (this.signal.aborted !== stopping) bookmark?.spoil();
      if (!reader.sampling) bookmark?.commit();
    };
    let sampled: Promise<undefined> | undefined;
    let hasEnded = false;
    try {
      while (reader.wantsBytes) {
        const coming = chunks.next();
        if (sampled && reader.sampling && !(await Promise.race([coming, sampled]).catch(() => true))) {
          reader.endSampling();
          deliver();
          sampled = undefined;
        }
        // After a restart, a record that was taken in a silence would be taken again.
        if (live && !bookmark && reader.waiting && !(await this.comesWithin(coming, WAITING_TIME))) {
          reader.stopWaiting();
          deliver();
        }
        const { done, value } = await coming.catch((error) => this.brokenOff(name, error));
        if (this.signal.aborted && !live && !done) throw new Interrupted(`${name} was not read to its end`);
        if (done || this.signal.aborted) break;
        input.replaying = bookmark?.replaying;
        await reader.push(value);
        bookmark?.pass(value);
        if (input.replaying && !bookmark?.replaying) reader.endSampling();
        input.replaying = bookmark?.replaying;
        deliver();
        if (live && reader.sampling)
          sampled ??= new Promise((resolve) => this.platform.after(SAMPLING_TIME, () => resolve(undefined)));
        if (this.run.sinks.blocked) await this.unblocked();
      }
      // The next run will finish a line that is half written.
      if (bookmark && this.signal.aborted) reader.endSampling();
      else await reader.end(connection.tears || (live && this.signal.aborted));
      deliver();
      hasEnded = true;
    } catch (error) {
      bookmark?.spoil();
      throw placed(name, error);
    } finally {
      reader.release();
      this.deliver(live);
      if (!hasEnded) this.endStored();
      chunks.return(undefined).catch(() => {});
    }
  }

  inputOf({ name, source = name, live, minor, messages, memory }: Omit<Connection, 'chunks'>): Input {
    const notice: Input['notice'] = (message, level) => this.tellOnce(`${name}: ${message}`, level);
    return { name, source, live, minor, messages, memory, builder: this.builder, notice };
  }

  tell(message: string): void {
    this.run.notice(message, 'warning');
  }

  /** A sender that comes back again and again has the same to say each time. */
  tellOnce(message: string, level: 'warning' | 'detail' = 'warning'): void {
    if (this.told.has(message) || this.told.size >= MOST_NOTICES) return;
    this.told.add(message);
    this.run.notice(message, level);
  }

  /** Reports input that would stop the run, where it costs only its own connection or message. */
  reject(what: 'connection' | 'message', name: string, error: unknown): void {
    const theirs = error instanceof UsageError || (error instanceof DataError && error.cause === undefined);
    if (!theirs) throw error;
    placed(name, error);
    if (this.builder.placed === 0) this.builder.explain(error.message);
    this.tellOnce(`rejected a ${what}: ${error.message}`);
    if (error instanceof StrictError) return;
    this.builder.count(name, 'malformed', 1);
    this.builder.settings.onSkip?.({ input: name, line: 0, reason: 'malformed', cause: error.message, text: '' });
  }

  deliver(live: boolean, batch: PointBatch | undefined = this.builder.take(!live)): void {
    const { marksStored, borrows } = this.builder.settings.receiver;
    if (live) this.endStored();
    if (!batch) return;
    if (live || !marksStored) this.give(batch);
    else {
      const marked = {
        ...batch,
        [STORED]: { input: this.builder.storedInputs, isLast: false, spool: this.platform.spool },
      };
      // A batch that is only lent cannot wait, and its receiver waits for the stream's end.
      this.give(borrows ? marked : this.heldBack);
      this.heldBack = borrows ? undefined : marked;
    }
  }

  /** No stored input follows at once. */
  endStored(): void {
    const last = this.heldBack;
    const stored = last?.[STORED];
    this.heldBack = undefined;
    if (stored) this.give({ ...last, [STORED]: { ...stored, isLast: true } });
  }

  /** All is read. A stream that is `open` to anyone may end without a point. */
  finish(open: boolean): void {
    this.endStored();
    this.builder.finish(open);
    this.give(this.builder.takeEmpty());
  }

  /** Waits while a sink is behind. */
  async unblocked(): Promise<void> {
    while (this.run.sinks.blocked && !this.signal.aborted) await this.run.sinks.blocked;
  }

  private give(batch: PointBatch | undefined): void {
    if (batch) this.emit(batch);
  }

  private fileHostOf({ name, live, file }: Connection): Omit<FileHost, 'file'> & { file?: WholeFile } {
    let pauses = 0;
    const pause = async (): Promise<void> => {
      this.deliver(live);
      if (++pauses % 16 === 0) await this.platform.letOthersRun();
      await this.unblocked();
      if (this.signal.aborted) throw new Interrupted(`${name} was not read to its end`);
    };
    const { spool, unpacked, gunzip } = this.platform;
    return { file, spool, unpacked, gunzip, pause };
  }

  private brokenOff(name: string, error: unknown): IteratorResult<never> {
    if (this.signal.aborted) return { done: true, value: undefined };
    throw error instanceof DataError || error instanceof UsageError ? error : this.platform.readError(name, error);
  }

  private comesWithin(coming: Promise<unknown>, milliseconds: number): Promise<boolean> {
    return new Promise((resolve) => {
      const cancel = this.platform.after(milliseconds, () => resolve(false));
      const come = (): void => {
        cancel();
        resolve(true);
      };
      coming.then(come, come);
    });
  }
}
