import { aboutKey } from '../model/key.ts';
import type { CheckRecord, CommandRecord } from '../model/records.ts';
import { lengthText, short } from './labels.ts';

/** Sums up a run with `--check`. */
export class Verdict {
  private exits = 0;
  /** How many keys have not passed for their points beyond the margin. */
  private failures = 0;
  private count = 0;
  private outside = 0;
  checks = 0;
  worst: CheckRecord | undefined;

  record(record: CommandRecord): void {
    if (record.type === 'alert' && record.event === 'exit' && record.zone === undefined) this.exits++;
    if (record.type !== 'check') return;
    this.checks++;
    if (!record.pass && record.outside > 0) this.failures++;
    this.count += record.count;
    this.outside += record.outside;
    if ((record.worst?.distance ?? 0) > (this.worst?.worst?.distance ?? 0)) this.worst = record;
  }

  /** One line, for a plot. */
  get headline(): string {
    const beyond = `${short(this.outside)} of ${short(this.count)} points beyond the margin`;
    return `Check ${this.hasFailed ? 'failed' : 'passed'}: ${beyond}`;
  }

  get hasFailed(): boolean {
    return this.exits + this.failures > 0;
  }

  get status(): number {
    return this.hasFailed ? 3 : 1;
  }

  /** Says why the run has not passed, if it has not. `hasErred` means that an error has been reported. */
  failure(hasErred: boolean): string | undefined {
    if (hasErred && this.checks === 0) return undefined;
    const exits = this.exits === 1 ? '1 exit' : `${this.exits} exits`;
    if (this.checks === 0)
      return `the check was cut short after ${exits}, since the output was closed; let it be read to its end`;
    if (!this.hasFailed) return undefined;
    const { key, geo, worst } = this.worst ?? {};
    const farthest = worst
      ? `; ${aboutKey(key)}the worst is (${worst.point.join(', ')}), ${lengthText(worst.distance, geo)} outside, at ${worst.input}:${worst.line}`
      : '';
    const cause = this.exits > 0 ? exits : 'points were stale, or their key was outside already';
    return `the check failed: ${cause}, and ${this.outside} of ${this.count} points beyond the margin${farthest}`;
  }
}
