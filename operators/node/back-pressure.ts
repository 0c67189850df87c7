// RxJS has no back-pressure, so a sink and the sources upstream of it share a pressure. They find each other by the call
// stack: a source is subscribed to from within its sink's subscription, and a sink is called from within an emission.

/** Shut while a sink has more to write than its reader takes. */
export class BackPressure {
  /** Pending while the pressure is shut. */
  opening: Promise<void> | undefined;
  private release: (() => void) | undefined;

  shut(): void {
    this.opening ??= new Promise((resolve) => {
      this.release = resolve;
    });
  }

  open(): void {
    this.opening = undefined;
    this.release?.();
  }

  /** Sources that start during `subscribe` will heed this pressure. */
  subscribing(subscribe: () => void): void {
    subscribingSinks.push(this);
    try {
      subscribe();
    } finally {
      subscribingSinks.pop();
    }
  }

  /** The source that is emitting now will heed this pressure. That covers one that started late, as under `concat`. */
  claimSource(): void {
    emittingSource?.add(this);
  }
}

const subscribingSinks: BackPressure[] = [];
let emittingSource: Set<BackPressure> | undefined;

/** A source's view of the pressures downstream. Make it while the source is being subscribed to. */
export class Flow {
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

  /** Pending while some sink is behind. */
  get blocked(): Promise<void> | undefined {
    for (const { opening } of this.pressures) if (opening) return opening;
    return undefined;
  }
}
