// The flags, as the table of options has them. Their values are checked by the operators that take them.

import type { Command } from 'commander';
import { InvalidArgumentError, Option } from 'commander';
import { asFlags } from '../src/base/errors.ts';
import { plainNumber } from '../src/input/values/numbers.ts';
import type { OptionRow, Taker } from '../src/plan/options.ts';
import { ROWS } from '../src/plan/options.ts';
import { say } from './terminal.ts';

export function number(text: string): number {
  const value = plainNumber(text.replaceAll('_', ''));
  if (Number.isNaN(value)) throw new InvalidArgumentError('Expected a number.');
  return value;
}

type Parse = (text: string, earlier: string[] | undefined) => unknown;

const PARSERS: Readonly<Partial<Record<NonNullable<OptionRow['form']>, Parse>>> = {
  number,
  numbers: (text) => text.split(',').map((part) => number(part.trim())),
  'number or none': (text) => (text === 'none' ? text : number(text)),
  repeated: (text, earlier = []) => [...earlier, text],
};

/** Where a flag means something else to a command than to the main one. */
const OWN_HELP: Readonly<Partial<Record<Taker, Record<string, string>>>> = {
  merge: {
    where: "keep the merged records that meet it, as in 'key = a and start >= 2026-03-02'; may be repeated",
    tz: "of a table's times, and of the column start_local (default: UTC)",
  },
  overlap: {
    only: 'compare only running hulls, or only windows: running or window',
    tz: "of a table's times, and of the column start_local (default: UTC)",
  },
};

export function addFlags(command: Command, taker: Taker): Command {
  /** The flags of one value, each time that they come. */
  const given: string[] = [];
  for (const { name, heading, value, help, form, takers } of ROWS) {
    if (!takers.includes(taker)) continue;
    const flag = asFlags(form === 'off' ? `{ ${name}: false }` : `{ ${name} }`);
    const option = new Option(value ? `${flag} <${value}>` : flag, OWN_HELP[taker]?.[name] ?? help);
    const parse = form && PARSERS[form];
    if (parse) option.argParser(parse as (text: string) => unknown);
    command.addOption(option.helpGroup(`${heading}:`));
    if (value && form !== 'repeated') command.on(`option:${option.name()}`, () => given.push(flag));
  }
  return command.hook('preAction', () => {
    const repeated = new Set(given.splice(0).filter((flag, place, all) => all.indexOf(flag) < place));
    if (command.opts().quiet) return;
    for (const flag of repeated) say(`${flag} takes one value, and was given more than once; only the last counts`);
  });
}
