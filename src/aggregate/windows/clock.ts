/** A leap that is this much longer than a window is not believed until a second point agrees. */
const WILD = 86_400_000;

/** So many points in a row, all far behind the clock, set it back. */
const SETBACK = 3;

/** The event time of one key: the latest time that it has told, plus the wall time for which it has been silent. */
export class Clock {
  /** Times that are no farther apart than this agree. */
  private readonly near: number;
  private latest: number = Number.NEGATIVE_INFINITY;
  /** Where the clock stood before a leap that only one point has told of, or NaN. */
  private beforeLeap: number = Number.NaN;
  private behind = 0;
  private heardAt = 0;

  constructor(near: number) {
    this.near = near;
  }

  observe(time: number, now: number): void {
    const ahead = time - this.latest;
    this.heardAt = now;
    if (ahead >= -this.near) {
      this.beforeLeap = ahead > this.near ? this.latest : Number.NaN;
      if (ahead > 0) this.latest = time;
      this.behind = 0;
    } else if (!Number.isNaN(this.beforeLeap) || ++this.behind >= SETBACK) {
      this.latest = Number.isNaN(this.beforeLeap) ? time : Math.max(this.beforeLeap, time);
      this.beforeLeap = Number.NaN;
      this.behind = 0;
    }
  }

  /** True if the last point was far behind, so that the clock may be about to go back. */
  get wavering(): boolean {
    return this.behind > 0;
  }

  /** The time that it has told, or null. The wall time in which no run was looking must not count. */
  get saved(): number | null {
    const time = this.read(this.heardAt);
    return Number.isFinite(time) ? time : null;
  }

  read(now: number): number {
    const doubted = Number.isFinite(this.beforeLeap) && this.latest - this.beforeLeap > WILD + this.near;
    return (doubted ? this.beforeLeap : this.latest) + (now - this.heardAt);
  }
}
