import { Slots } from '../../base/slots.ts';

const FEWEST_SWEPT = 4096;

/** Numbers for the names of inputs. A service meets new senders for ever, so names that no corner has are dropped now and then. */
export class InputNames {
  private readonly numbers = new Map<string, number>();
  private readonly names: string[] = [];
  private readonly slots = new Slots();
  private limit = FEWEST_SWEPT;

  get isCrowded(): boolean {
    return this.numbers.size > this.limit;
  }

  numberOf(name: string): number {
    let number = this.numbers.get(name);
    if (number === undefined) {
      number = this.slots.take();
      this.numbers.set(name, number);
      this.names[number] = name;
    }
    return number;
  }

  nameOf(number: number): string {
    return this.names[number];
  }

  /** `used` has a number for each use. The next sweep waits for as many new names, which pays for it. */
  keepOnly(used: readonly number[]): void {
    const kept = new Set(used);
    for (const [name, number] of this.numbers) {
      if (kept.has(number)) continue;
      this.numbers.delete(name);
      this.slots.giveBack(number);
    }
    this.limit = kept.size + used.length + FEWEST_SWEPT;
  }
}
