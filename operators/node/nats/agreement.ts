// The workers of a group must all make the same points of a message, and group them alike.

import { UsageError } from '../../../src/base/errors.ts';
import { givenRows } from '../../../src/plan/given.ts';
import type { Grouping } from '../../../src/plan/grouping.ts';
import { difference } from '../../../src/plan/grouping.ts';
import { ROWS } from '../../../src/plan/options.ts';
import { currentHead } from './commit.ts';
import type { Head, Store } from './store.ts';

export type Terms = Required<Pick<Head, 'grouping' | 'reading' | 'agreed'>>;

/** A head without a list of its own does not say what its workers gave for these. */
const UNRECORDED: readonly string[] = ['position', 'angleUnit', 'quotes', 'maxLineBytes'];

export function termsOf(grouping: Grouping, options: object): Terms {
  const agreed = ROWS.filter((row) => row.agreed).map(({ name }) => name);
  const given = givenRows(options).filter((row) => row.agreed);
  return { grouping, agreed, reading: Object.fromEntries(given.map(({ name }) => [name, Reflect.get(options, name)])) };
}

/** The options of the group, if a worker's terms differ from those that its head has settled. */
export function disagreement(head: Head, terms: Terms): string | undefined {
  const differs = (name: string): boolean => JSON.stringify(head.reading[name]) !== JSON.stringify(terms.reading[name]);
  const other = terms.agreed.find((name) => isSettled(head, name) && differs(name));
  return difference(head.grouping, terms.grouping) ?? (other && optionText(other, head.reading[other]));
}

/** Refuses a worker whose terms differ. What the head leaves open, the first worker that knows of it settles. */
export async function agree(store: Store, terms: Terms): Promise<Head> {
  for (;;) {
    const { head, number } = await currentHead(store);
    const theirs = disagreement(head, terms);
    if (theirs)
      throw new UsageError(`the group ${head.group} works with ${theirs}; give the same, or use another { group }`);
    if (terms.agreed.every((name) => isSettled(head, name))) return head;
    const agreed = [...new Set([...(head.agreed ?? []), ...terms.agreed])];
    await store.replace(number, { ...head, reading: { ...head.reading, ...terms.reading }, agreed });
  }
}

function isSettled({ agreed }: Head, option: string): boolean {
  return agreed ? agreed.includes(option) : !UNRECORDED.includes(option);
}

function optionText(option: string, value: unknown): string {
  if (value === undefined || (value === true && option === 'time')) return `no { ${option} }`;
  if (typeof value === 'boolean') return value ? `{ ${option} }` : `{ ${option}: false }`;
  return `{ ${option}: '${value}' }`;
}
