import { readFileSync } from 'node:fs';
import type { Command, Option } from 'commander';
import { attempt } from '../operators/node/system-errors.ts';
import { quote, UsageError } from '../src/base/errors.ts';
import { tryParse } from '../src/base/json.ts';
import { ROWS } from '../src/plan/options.ts';

/** The options and the `input` of a file. Its values may be secret, so no message shows one. */
export function readConfig(path: string, command: Command): { input: string[]; options: Record<string, unknown> } {
  const place = `--config ${path}`;
  const config = tryParse(attempt(`cannot read ${place}`, () => readFileSync(path, 'utf8')).replace(/^\ufeff/, ''));
  if (typeof config !== 'object' || config === null || Array.isArray(config))
    throw new UsageError(`${place}: it is not a JSON object; \`jq . FILE\` shows where JSON is wrong`);
  const { input = [], ...given } = config as Record<string, unknown>;
  const inputs = [input].flat();
  if (!inputs.every((name) => typeof name === 'string'))
    throw new UsageError(`${place}: "input" takes a text, or a list of them`);
  const options = Object.entries(given).map(([name, value]) => [
    name,
    flagValue(optionNamed(name, command, place), value, place),
  ]);
  return { input: inputs, options: Object.fromEntries(options) };
}

function optionNamed(name: string, command: Command, place: string): Option {
  const options = command.options.filter((option) => !['config', 'version', 'h'].includes(option.name()));
  const found = options.find((option) => option.attributeName() === name);
  if (found) return found;
  const plain = (text: string): string => text.toLowerCase().replace(/^(--)?(no[-_]?)?|[-_]/g, '');
  const meant = options.find((option) => plain(option.attributeName()) === plain(name))?.attributeName();
  const cure = meant ? `write "${meant}"` : 'the names are those of --help, in camel case';
  throw new UsageError(`${place}: there is no option ${quote(name)}; ${cure}`);
}

/** What the flag would have made of a value. */
function flagValue(option: Option, value: unknown, place: string): unknown {
  const name = option.attributeName();
  const misfit = (expected: string): UsageError => new UsageError(`${place}: "${name}" takes ${expected}`);
  if (!option.required) {
    if (typeof value !== 'boolean') throw misfit('true or false');
    return value === option.negate ? undefined : value;
  }
  const parts = [value]
    .flat()
    .map((part) => (name === 'subscribe' && typeof part === 'object' ? JSON.stringify(part) : part));
  if (!parts.every((part) => typeof part === 'string' || typeof part === 'number'))
    throw misfit('a text or a number, or a list of them');
  if (parts.length === 0) return undefined;
  const { form } = ROWS.find((row) => row.name === name) ?? {};
  if (form === 'repeated') return parts.map(String);
  if (!option.parseArg) return typeof value === 'number' && form === 'number or text' ? value : parts.join();
  try {
    return option.parseArg(parts.join(), undefined);
  } catch {
    throw misfit('a number');
  }
}
