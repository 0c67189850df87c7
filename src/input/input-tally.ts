import { DataError } from '../base/errors.ts';
import type { SkipReason } from '../model/stats.ts';

/** Counts what became of each input's records, since a check must not pass an input that it could not read. */
export class InputTally {
  private readonly byInput = new Map<string, { points: number; faults: number }>();
  private readonly expected: string[] = [];

  /** This input must give points, even if it has no record. */
  expect(input: string): void {
    this.expected.push(input);
  }

  countPoints(input: string, count: number): void {
    this.of(input).points += count;
  }

  countSkipped(input: string, reason: SkipReason, count: number): void {
    if (reason === 'malformed' || reason === 'invalid') this.of(input).faults += count;
  }

  /** @throws DataError that names the inputs which gave no point, or more faults than points. */
  check(): void {
    const counted = [...this.byInput];
    // An archive gives its points under the names of its members.
    const hasGiven = (input: string): boolean =>
      this.byInput.has(input) || counted.some(([name]) => name.startsWith(`${input}/`));
    const empty = this.expected.filter((input) => !hasGiven(input)).map((input) => `${input} has no usable point`);
    const faulty = counted.flatMap(([input, { points, faults }]) =>
      faults > points ? `${input} has more bad records (${faults}) than points (${points})` : [],
    );
    const causes = [...empty, ...faulty];
    if (causes.length === 0) return;
    const more = causes.length > MOST_NAMED ? `, as have ${causes.length - MOST_NAMED} more` : '';
    throw new DataError(
      `${causes.slice(0, MOST_NAMED).join('; ')}${more}, so { check } cannot pass; mend such input, or leave it out`,
    );
  }

  private of(input: string): { points: number; faults: number } {
    const counts = this.byInput.get(input) ?? { points: 0, faults: 0 };
    this.byInput.set(input, counts);
    return counts;
  }
}

const MOST_NAMED = 20;
