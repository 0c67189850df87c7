import type { Input } from '../../input.ts';

/** Among several inputs these may be meant for another, so they bring a warning and no refusal. */
export function checkTableOptions(input: Input, isTable: boolean): void {
  const { delimiter, header, decimal, quotes } = input.builder.settings;
  const given = Object.entries({ delimiter, header, decimal })
    .filter(([, value]) => value !== undefined)
    .map(([name]) => `{ ${name} }`);
  if (quotes === false) given.push('{ quotes: false }');
  if (!isTable && given.length > 0)
    input.notice(`it is no table, so ${given.join(' and ')} cannot apply to it`, 'warning');
}
