import type { SavedKey } from '../../model/saved.ts';
import type { Part } from '../part.ts';

/** Stands in for parts that this run lacks, and passes on what an earlier run has saved of them until the key expires. */
export class Dormant implements Part {
  private readonly members: readonly (keyof SavedKey)[];
  private readonly kept = new Map<number, Partial<SavedKey>>();

  constructor(members: readonly (keyof SavedKey)[]) {
    this.members = members;
  }

  forget(key: number): void {
    this.kept.delete(key);
  }

  save(key: number): Partial<SavedKey> | undefined {
    return this.kept.get(key);
  }

  restore(key: number, saved: SavedKey): void {
    const present = this.members.filter((member) => saved[member] !== undefined);
    if (present.length > 0) this.kept.set(key, Object.fromEntries(present.map((member) => [member, saved[member]])));
  }
}
