import { Subject } from 'rxjs';

/** A source that can wait. An operator that takes its time with each value, and is piped straight onto this, says so. */
export class PacedSource<Value> extends Subject<Value> {
  /** Resolves once the values so far have been dealt with. */
  caughtUp: Promise<void> | undefined;
}
