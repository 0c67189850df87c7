// What the table says of the options that a run was given.

import { UsageError } from '../base/errors.ts';
import type { Heading, NamedRow } from './options.ts';
import { ROWS } from './options.ts';

/** The rows of the options that are given. A switch that is left as it is does not count. */
export function givenRows(options: object): NamedRow[] {
  return ROWS.filter(({ name, form }) => {
    const value = Reflect.get(options, name);
    return value !== undefined && value !== (form === 'off');
  });
}

/** Refuses an option that lacks what it needs, or meets one that it excludes. With `headings`, it looks at those options alone. */
export function checkCombination(options: object, headings?: readonly Heading[]): void {
  const given = givenRows(options);
  const isGiven = (name: string): boolean => given.some((row) => row.name === name);
  for (const { name, heading, needs, excludes } of given) {
    if (headings && !headings.includes(heading)) continue;
    if (needs && !needs.some(isGiven))
      throw new UsageError(`{ ${name} } needs ${needs.map((other) => `{ ${other} }`).join(' or ')}`);
    const rival = excludes?.find(isGiven);
    if (rival) throw new UsageError(`give { ${name} } or { ${rival} }, not both`);
  }
}

/** The first option, as a message names it, that needs the points in their order. They cannot then be shared out. */
export function firstInNeedOfOrder(options: object): string | undefined {
  for (const { name, order } of givenRows(options)) {
    if (order === 'always' || order === 'when live') return `{ ${name} }`;
    if (order === 'by count' && isCount(Reflect.get(options, name))) return `a { ${name} } of points`;
  }
  return undefined;
}

export function checkWorker(options: object): void {
  const ordered = firstInNeedOfOrder(options);
  if (ordered)
    throw new UsageError(
      `${ordered} depends on the order of the points, which a group does not keep; leave out { group }`,
    );
  const misplaced = givenRows(options).find(({ takers }) => !takers.includes('worker'));
  if (misplaced) throw notForWorkers(misplaced.name);
}

export function notForWorkers(option: string): UsageError {
  return new UsageError(
    `a worker only stores hulls, so it takes no { ${option} }; \`hullstream merge\` writes and serves them`,
  );
}

/** A bare number is one of points. */
export function isCount(value: number | string): boolean {
  return !Number.isNaN(Number(value));
}
