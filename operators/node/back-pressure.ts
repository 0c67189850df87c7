// RxJS has no back-pressure. Within a run it is explicit: every stage that can wait is given the run's `sinks`.
//
// That leaves the link from `writeRecords` to a `readPoints` or `readHulls` that a program has piped into it, where RxJS
// passes nothing upstream. Those find each other by the call stack: a source is subscribed to from within its sink's
// subscription, and a sink is called from within an emission.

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

  /** Sources that start during `subscribe` will heed these sinks. */
  static subscribingAll<Result>(pressures: readonly BackPressure[], subscribe: () => Result): Result {
    subscribingSinks.push(...pressures);
    try {
      return subscribe();
    } finally {
      subscribingSinks.length -= pressures.length;
    }
  }

  /** For a step that subscribes later: sources that start within the function that this gives heed the present sinks. */
  static holdSubscribing(): <Result>(subscribe: () => Result) => Result {
    const held = [...subscribingSinks];
    return (subscribe) => BackPressure.subscribingAll(held, subscribe);
  }

  /** The source that is emitting now will heed this sink. That covers one that started late, as under `concat`. */
  claimSource(): void {
    emittingSource?.add(this);
  }
}

const subscribingSinks: BackPressure[] = [];
let emittingSource: Set<BackPressure> | undefined;

/** The sinks downstream of a source. Make it while the source is being subscribed to. */
export class Sinks {
  private readonly pressures: Set<BackPressure> = new Set(subscribingSinks);

  emitting(emit: () => void): void {
    const outer = emittingSource;
    emittingSource = this.pressures;
    try {
      emit();
    } finally {
      emittingSource = outer;
    }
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
