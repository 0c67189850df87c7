// The flags, in the groups that the help shows. Their values are checked by the operators that take them.
import { type Command, InvalidArgumentError, Option } from 'commander';
import { PIVOTS } from '../src/algorithms/pivots.ts';
import { namesOf } from '../src/options.ts';
import { plainNumber } from '../src/reading/numbers.ts';
import { INPUT_FORMATS } from '../src/reading/settings.ts';

type Flag = [syntax: string, help: string, parse?: (text: string, previous: never) => unknown];

export function number(text: string): number {
  const value = plainNumber(text.replaceAll('_', ''));
  if (Number.isNaN(value)) throw new InvalidArgumentError('Expected a number.');
  return value;
}

const FLAGS = {
  Fields: [
    ['--x <field>', 'x in the plane: a name, a dotted path, or a column number from 1'],
    ['--y <field>', 'y in the plane'],
    ['--planar', 'read longitude and latitude as x and y'],
  ],
  Format: [
    ['--from <format>', `${INPUT_FORMATS.join(', ')} (this group is detected when left out)`],
    ['--delimiter <character>', 'between cells: a character, tab, or space for runs of blanks'],
    ['--decimal <mark>', 'the decimal mark: . or ,'],
    ['--header <line>', "the line of a table's header, or none", (text) => (text === 'none' ? text : number(text))],
    ['--encoding <name>', 'such as utf-16le or windows-1250'],
  ],
  'Bad input': [
    ['--strict', 'stop at the first malformed or invalid record'],
    ['--rejects <file>', 'write each skipped record there, with its line and reason'],
    ['--max-line-bytes <bytes>', 'skip longer lines (default: 1048576)', number],
  ],
  Output: [
    ['--emit <when>', 'final, change, or a duration (default: 1s for live input, else final)'],
    ['--stats', 'end stderr with one JSON line of counts'],
    ['--quiet', 'no warnings and no progress'],
  ],
  Engine: [
    ['--pivot <name>', `${namesOf(PIVOTS).join(', ')} (default: random)`],
    ['--directions <count>', 'of the throw-away filter, from 3 up (default: 8)', number],
    ['--seed <seed>', 'makes the random choices repeat; the hull never depends on it'],
    ['--no-simd', 'read every line with the general reader'],
  ],
} satisfies Record<string, Flag[]>;

export function addFlags(command: Command): Command {
  for (const [group, flags] of Object.entries<Flag[]>(FLAGS)) {
    for (const [syntax, help, parse] of flags) {
      const option = new Option(syntax, help).helpGroup(`${group}:`);
      command.addOption(parse ? option.argParser(parse as (text: string) => unknown) : option);
    }
  }
  return command;
}
