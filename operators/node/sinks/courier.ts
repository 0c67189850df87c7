import { setTimeout } from 'node:timers/promises';
import { DataError } from '../../../src/base/errors.ts';
import { BackPressure } from '../back-pressure.ts';
import { refusalOf } from '../refusals.ts';
import { waitAfter } from '../sources/reconnect.ts';
import { explain } from '../system-errors.ts';

export interface Parcel {
  /** A record as JSON. */
  readonly body: string;
  /** The same for each try, so that a receiver can tell a repeat. */
  readonly id: string;
}

export interface Destination {
  /** Without secrets. */
  readonly name: string;
  /** Lets wrong credentials show at the start, and not with the first alert. */
  connect?(): Promise<unknown>;
  /** Resolves once the receiver has it. It fails with `Rejected`, a `Refusal`, or any error that may pass. */
  send(parcel: Parcel): Promise<void>;
  close(): void;
}

/** The receiver will never take this record, though it may take others. */
export class Rejected extends Error {}

/** The receiver has asked for a wait of so many milliseconds. */
export class Busy extends Error {
  wait = 0;
}

/** The input is slowed while more records wait, or more characters. */
const MOST_PARCELS = 10_000;
const MOST_LENGTH = 2 ** 23;

const REPORTED = 5;

/** Takes records to one destination, in order and one at a time. */
export class Courier {
  readonly pressure: BackPressure = new BackPressure(() => this.taken());
  private readonly destination: Promise<Destination>;
  private readonly warn: (message: string) => void;
  private readonly onFailure: (error: unknown) => void;
  private readonly stop = new AbortController();
  private last: Promise<boolean>;
  private waiting = 0;
  private length = 0;
  private rejected = 0;
  private name = '';
  private down = false;

  /** `onFailure` hears that the destination will take nothing. */
  constructor(destination: Promise<Destination>, warn: (message: string) => void, onFailure: (error: unknown) => void) {
    this.destination = destination;
    this.warn = warn;
    this.onFailure = onFailure;
    this.last = this.guarded(async (to) => {
      this.name = to.name;
      await to.connect?.().catch((error) => this.heed(error));
    });
  }

  add(parcel: Parcel): void {
    this.waiting++;
    this.length += parcel.body.length;
    if (!this.stop.signal.aborted && (this.waiting > MOST_PARCELS || this.length > MOST_LENGTH)) this.pressure.apply();
    this.last = this.last.then((going) => going && this.guarded((to) => this.deliver(to, parcel)));
  }

  /** Resolves once all that was added is settled: true, unless the courier was stopped first. */
  taken(): Promise<boolean> {
    return this.last;
  }

  /** Stops, and gives the error that tells of any record that has not arrived. */
  close(): DataError | undefined {
    this.stop.abort();
    this.pressure.ease();
    this.destination.then(
      (to) => to.close(),
      () => {},
    );
    const [waiting, rejected] = [this.waiting, this.rejected].map((count) =>
      count === 1 ? '1 record' : `${count} records`,
    );
    if (this.waiting > 0)
      return new DataError(`{ send } ${this.name}: ${waiting} had not arrived when the run was stopped`);
    return this.rejected > 0
      ? new DataError(`{ send } ${this.name}: it refused ${rejected}; see what it expects`)
      : undefined;
  }

  private async guarded(work: (to: Destination) => Promise<void>): Promise<boolean> {
    try {
      await work(await this.destination);
      return true;
    } catch (error) {
      if (!this.stop.signal.aborted) this.onFailure(error);
      return false;
    }
  }

  private async deliver(to: Destination, parcel: Parcel): Promise<void> {
    const { signal } = this.stop;
    for (let failures = 0; ; failures++) {
      signal.throwIfAborted();
      const failure = await to.send(parcel).catch((error: Error) => error);
      signal.throwIfAborted();
      if (failure instanceof Rejected && this.rejected++ < REPORTED)
        this.warn(`{ send } ${to.name}: ${failure.message}, so it goes without ${parcel.body.slice(0, 200)}`);
      if (!failure || failure instanceof Rejected) break;
      this.heed(failure);
      await setTimeout(Math.max(waitAfter(failures), failure instanceof Busy ? failure.wait : 0), undefined, {
        signal,
      });
    }
    if (this.down) this.warn(`{ send } ${to.name}: it takes records again`);
    this.down = false;
    this.waiting--;
    this.length -= parcel.body.length;
    if (this.waiting <= MOST_PARCELS / 2 && this.length <= MOST_LENGTH / 2) this.pressure.ease();
  }

  /** Tells of a failure that may pass, and throws one that will not. */
  private heed(failure: unknown): void {
    if (failure instanceof DataError) throw failure;
    const refusal = refusalOf(failure);
    if (refusal) throw new DataError(`cannot send to ${this.name}: ${refusal.message}`);
    if (!this.down && !this.stop.signal.aborted) this.warn(`{ send } ${this.name}: ${explain(failure)}; trying again`);
    this.down = true;
  }
}
