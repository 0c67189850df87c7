import { execFileSync } from 'node:child_process';
import { cpSync, existsSync, mkdirSync } from 'node:fs';
import { dirname } from 'node:path';

export const run = (cwd, program, args, input) =>
  execFileSync(program, args, { cwd, input, encoding: 'utf8', stdio: 'pipe' });

/** The work tree as a repository of its own, so that the test sees what is not yet committed. */
export function repository(path) {
  const files = run('.', 'git', ['ls-files', '-co', '--exclude-standard']).trim().split('\n').filter(existsSync);
  for (const file of files) {
    mkdirSync(dirname(path(`repo/${file}`)), { recursive: true });
    cpSync(file, path(`repo/${file}`));
  }
  const git = (...args) => run(path('repo'), 'git', ['-c', 'user.name=test', '-c', 'user.email=test@invalid', ...args]);
  for (const args of [['init'], ['add', '.'], ['commit', '-m', 'test']]) git(...args);
  return path('repo');
}

export function packed(path) {
  // Packing builds, which must not pull dist/ from under the other tests.
  const copy = repository(path);
  run(copy, 'npm', ['ci', '--prefer-offline']);
  return `${copy}/${run(copy, 'npm', ['pack', '--silent']).trim()}`;
}
