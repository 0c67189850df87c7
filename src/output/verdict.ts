import { aboutKey } from '../model/key.ts';
import type { CheckRecord, CommandRecord } from '../model/records.ts';
import { lengthText, short } from './labels.ts';

/** Sums up a run with `--check`. */
export class Verdict {
  private exits = 0;
  private count = 0;
  private outside = 0;
  checks = 0;
  worst: CheckRecord | undefined;

  record(record: CommandRecord): void {
    if (record.type === 'alert' && record.event === 'exit' && record.zone === undefined) this.exits++;
    if (record.type !== 'check') return;
    this.checks++;
    this.count += record.count;
    this.outside += record.outside;
    if ((record.worst?.distance ?? 0) > (this.worst?.worst?.distance ?? 0)) this.worst = record;
  }

  /** One line, for a plot. */
  get headline(): string {
    const beyond = `${short(this.outside)} of ${short(this.count)} points beyond the margin`;
    return `Check ${this.hasExits ? 'failed' : 'passed'}: ${beyond}`;
  }

  get hasExits(): boolean {
    return this.exits > 0;
  }

  get status(): number {
    return this.exits > 0 ? 3 : 1;
  }

  /** Says why the run has not passed, if it has not. `hasFailed` means that an error has been reported. */
  failure(hasFailed: boolean): string | undefined {
    if (hasFailed && this.checks === 0) return undefined;
    const exits = this.exits === 1 ? '1 exit' : `${this.exits} exits`;
    if (this.checks === 0)
      return `the check was cut short after ${exits}, since the output was closed; let it be read to its end`;
    if (this.exits === 0) return undefined;
    const { key, geo, worst } = this.worst ?? {};
    const farthest = worst
      ? `; ${aboutKey(key)}the worst is (${worst.point.join(', ')}), ${lengthText(worst.distance, geo)} outside`
      : '';
    return `the check failed: ${exits}, and ${this.outside} of ${this.count} points beyond the margin${farthest}`;
  }
}
