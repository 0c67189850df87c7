import { spawnSync } from 'node:child_process';
import { cpSync, mkdirSync, readFileSync, symlinkSync } from 'node:fs';
import { resolve } from 'node:path';
import { transformSync } from 'esbuild';
import { expect, test } from 'vitest';
import { folder } from './support/command.js';

const ENTRIES = { hullstream: 'src', 'hullstream/operators': 'operators', 'hullstream/node': 'operators/node' };

/** Each exported name, with the comment that stands above it. */
const NAMES = Object.entries(ENTRIES).flatMap(([entry, root]) =>
  [...readFileSync(`${root}/index.ts`, 'utf8').matchAll(/export (type )?\{([^}]*)\} from '(.*)'/g)].flatMap(
    ([, allTypes, list, file]) =>
      list
        .split(',')
        .filter((item) => item.trim())
        .map((item) => {
          const [, type, own, alias] = /(type )?(\w+)(?: as (\w+))?/.exec(item.trim());
          const above = new RegExp(String.raw`/\*\*((?:(?!\*/)[^])*)\*/\nexport \w+ ${own}\b`).exec(
            readFileSync(resolve(root, file), 'utf8'),
          );
          return {
            entry,
            name: alias ?? own,
            isType: Boolean(allTypes ?? type),
            comment: above?.[1].replace(/^ \* ?/gm, '') ?? '',
          };
        }),
  ),
);
const VALUES = NAMES.filter(({ isType }) => !isType);
const exampleOf = ({ comment }) => /@example\n([^@]*)/.exec(comment)?.[1];

test('every public name has a comment, every function and class an example, and the manual names each of those', () => {
  const manual = readFileSync('docs/library.md', 'utf8');
  expect(NAMES.filter(({ comment }) => comment === '').map(({ name }) => name)).toEqual([]);
  expect(
    VALUES.filter((value) => !exampleOf(value)?.includes('// ') || !manual.includes(`\`${value.name}`)).map(
      ({ name }) => name,
    ),
  ).toEqual([]);
});

test('every example gives what its comment says', () => {
  const checked = (example) =>
    example.replace(
      /^(.*);\s*\/\/ (.*)$/gm,
      (_, code, values) => `await check(${code}, [${values.replaceAll(', then ', ', ')}]);`,
    );
  const program = `
    import assert from 'node:assert/strict';
    import { Readable } from 'node:stream';
    import { catchError, concat, count, first, isObservable, lastValueFrom, map, of, toArray } from 'rxjs';
    ${VALUES.map(({ entry, name }) => `import { ${name} } from '${entry}';`).join('\n')}
    let checks = 0;
    async function check(result, expected) {
      assert.deepEqual(isObservable(result) ? await lastValueFrom(result.pipe(toArray())) : [await result], expected);
      checks++;
    }
    ${VALUES.map((value) => `{${checked(exampleOf(value))}}`).join('\n')}
    console.log(checks);`;
  const path = folder({ 'examples.mjs': transformSync(program, { loader: 'ts' }).code });
  cpSync('fixtures/boats.csv', path('boats.csv'));
  for (const [name, target] of [
    ['hullstream', '.'],
    ['rxjs', 'node_modules/rxjs'],
  ]) {
    mkdirSync(path('node_modules'), { recursive: true });
    symlinkSync(resolve(target), path(`node_modules/${name}`));
  }
  const { stdout, stderr } = spawnSync(process.execPath, ['examples.mjs'], { cwd: path(), encoding: 'utf8' });
  expect(stderr).toBe('');
  expect(Number(stdout.trim().split('\n').at(-1))).toBeGreaterThanOrEqual(VALUES.length);
});

test('the published types take what they should, and nothing else', () => {
  const { stdout, status } = spawnSync(resolve('node_modules/.bin/tsc'), ['-p', 'test/types'], { encoding: 'utf8' });
  expect({ stdout, status }).toEqual({ stdout: '', status: 0 });
});
