// RxJS has no back-pressure, so it is explicit: every stage that can wait is given the run's `sinks`, and the command
// gives those to its writers too.
//
// That leaves the link from `writeRecords` to a `readPoints` or `readHulls` that a program has piped into it, where RxJS
// passes nothing upstream. Those find each other by the call stack: a source is subscribed to from within its sink's
// subscription, and a sink is called from within an emission.

import { Observable, tap } from 'rxjs';

/** Applied while a sink has more to write than its reader takes. */
export class BackPressure {
  /** Pending while it is applied. */
  eased: Promise<void> | undefined;
  /** Resolves once the sink has taken all that it was given so far: true, or false if it never will. */
  readonly taken: () => Promise<boolean>;
  private resolve: (() => void) | undefined;

  constructor(taken: () => Promise<boolean>) {
    this.taken = taken;
  }

  apply(): void {
    this.eased ??= new Promise((resolve) => {
      this.resolve = resolve;
    });
  }

  ease(): void {
    this.eased = undefined;
    this.resolve?.();
  }
}

/** The sinks downstream of a source. */
export class Sinks {
  private readonly pressures: Set<BackPressure>;

  constructor(pressures: readonly BackPressure[] = []) {
    this.pressures = new Set(pressures);
  }

  add(pressure: BackPressure): void {
    this.pressures.add(pressure);
  }

  /** Resolves once every sink has taken all that it was given so far: true, or false if one never will. */
  async taken(): Promise<boolean> {
    return (await Promise.all(Array.from(this.pressures, ({ taken }) => taken()))).every(Boolean);
  }

  /** Pending while some sink is behind. */
  get blocked(): Promise<void> | undefined {
    for (const { eased } of this.pressures) if (eased) return eased;
    return undefined;
  }
}

const subscribingSinks: BackPressure[] = [];
let emittingSource: Sinks | undefined;

/** For a source that a program subscribes to: makes it with the sinks that are being subscribed to, and lets later ones find it. */
export function findingSinks<Value>(create: (sinks: Sinks) => Observable<Value>): Observable<Value> {
  return new Observable<Value>((subscriber) => {
    const sinks = new Sinks(subscribingSinks);
    const next = (value: Value): void => {
      const outer = emittingSource;
      emittingSource = sinks;
      try {
        subscriber.next(value);
      } finally {
        emittingSource = outer;
      }
    };
    return create(sinks).subscribe({
      next,
      error: (error) => subscriber.error(error),
      complete: () => subscriber.complete(),
    });
  });
}

/** For a sink that a program pipes on: the sources that start with it heed it, and so does one that starts late, as under `concat`. */
export function findingSources<Value>(source: Observable<Value>, pressure: BackPressure): Observable<Value> {
  return new Observable<Value>((subscriber) => {
    subscribingSinks.push(pressure);
    try {
      return source.pipe(tap(() => emittingSource?.add(pressure))).subscribe(subscriber);
    } finally {
      subscribingSinks.pop();
    }
  });
}
