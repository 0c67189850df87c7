import { fstatSync, realpathSync, type Stats, statSync } from 'node:fs';
import { basename, dirname, join, resolve } from 'node:path';
import { UsageError } from '../../src/base/errors.ts';
import type { OptionRow } from '../../src/plan/options.ts';
import { ROWS } from '../../src/plan/options.ts';
import { isUrl } from './sources/address.ts';

const namingFiles = (role: OptionRow['file']): string[] =>
  ROWS.filter(({ file }) => file === role).map(({ name }) => name);
const READ: readonly string[] = namingFiles('read');
const WRITTEN: readonly string[] = namingFiles('written');

/** Refuses a run in which an option would overwrite a file that is read, or that another option writes. */
export function checkFileRoles(sources: readonly unknown[], options: object, withStdout = false): void {
  const pathsOf = (given: unknown): string[] =>
    [given].flat().filter((path): path is string => typeof path === 'string' && !isUrl(path));
  const written = WRITTEN.flatMap((option) => pathsOf(Reflect.get(options, option)).map((path) => ({ option, path })));
  if (written.length === 0) return;
  const state = written.find(({ option }) => option === 'state');
  if (state) written.push({ option: 'state', path: `${state.path}.lock` });

  const roles = new Map<string | undefined, string>();
  for (const path of pathsOf(sources)) roles.set(identityOf(path === '-' ? 0 : path), 'an input');
  for (const option of READ) {
    for (const path of pathsOf(Reflect.get(options, option))) roles.set(identityOf(path), `the file of { ${option} }`);
  }
  for (const text of pathsOf(Reflect.get(options, 'subscribe'))) {
    if (text.startsWith('@')) roles.set(identityOf(text.slice(1)), 'the file of { subscribe }');
  }
  if (withStdout) roles.set(identityOf(1), 'the file of stdout');
  for (const { option, path } of written.filter(({ path }) => !isDescriptor(path))) {
    const identity = identityOf(path);
    if (identity !== undefined && roles.has(identity))
      throw new UsageError(`{ ${option} } ${path} would overwrite ${roles.get(identity)}; name another file`);
    roles.set(identity, `the file of { ${option} }`);
  }
}

/** A name such as /dev/stderr, for what the shell has opened. */
export function isDescriptor(path: string): boolean {
  return /^\/(dev\/(std(out|err)|fd\/\d+)|proc\/self\/fd\/\d+)$/.test(path);
}

/** The same for all names of one regular file, also if it is yet to be made. A device or a pipe has none. */
function identityOf(file: string | number): string | undefined {
  try {
    const stats: Stats | undefined =
      typeof file === 'number' ? fstatSync(file) : statSync(file, { throwIfNoEntry: false });
    if (stats) return stats.isFile() ? `${stats.dev} ${stats.ino}` : undefined;
    return join(realpathSync(dirname(resolve(`${file}`))), basename(`${file}`));
  } catch {
    // Whatever opens it will say what is wrong.
    return undefined;
  }
}
