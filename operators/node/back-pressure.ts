// RxJS has no back-pressure, so a sink and the sources upstream of it share a valve. They find each other by the call
// stack: a source is subscribed to from within its sink's subscription, and a sink is called from within an emission.

/** Shut while a sink has more to write than its reader takes. */
export class Valve {
  /** Pending while the valve is shut. */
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

  /** Sources that start during `subscribe` will heed this valve. */
  subscribing(subscribe: () => void): void {
    subscribingSinks.push(this);
    try {
      subscribe();
    } finally {
      subscribingSinks.pop();
    }
  }

  /** The source that is emitting now will heed this valve. That covers one that started late, as under `concat`. */
  claimSource(): void {
    emittingSource?.add(this);
  }
}

const subscribingSinks: Valve[] = [];
let emittingSource: Set<Valve> | undefined;

/** A source's view of the valves downstream. Make it while the source is being subscribed to. */
export class Flow {
  private readonly valves: Set<Valve> = new Set(subscribingSinks);

  emitting(emit: () => void): void {
    const outer = emittingSource;
    emittingSource = this.valves;
    try {
      emit();
    } finally {
      emittingSource = outer;
    }
  }

  /** Pending while some sink is behind. */
  get blocked(): Promise<void> | undefined {
    for (const { opening } of this.valves) if (opening) return opening;
    return undefined;
  }
}
