import { expect, test } from 'vitest';
import { folder, hullstream } from '../support/command.js';

test('keys stay text, as they were written', () => {
  const ids = ['9007199254740993', '9007199254740992', '1.0', '"__proto__"', '"007"', 'null'];
  const { records, stats } = hullstream('--key id --stats', ids.map((id) => `{"id":${id},"x":1,"y":2}\n`).join(''));
  expect(records.map(({ key }) => key)).toEqual(['9007199254740993', '9007199254740992', '1.0', '__proto__', '007']);
  expect(stats.skipped.invalid).toBe(1);
});

test('several fields and @source make an array', () => {
  const cwd = folder({ 'a.csv': 'id,x,y\n7,1,2\n', 'b.csv': 'x,y,id\n3,4,7\n' })();
  const { records } = hullstream('a.csv b.csv --key @source,id', '', { cwd });
  expect(records).toMatchObject([{ key: ['a.csv', '7'] }, { key: ['b.csv', '7'] }]);
});

test('past --max-keys the run stops, after writing what it has', () => {
  const { status, stderr, records } = hullstream('--key id --max-keys 2', 'id,x,y\na,1,1\nb,2,2\na,3,3\nc,4,4\n');
  expect(status).toBe(1);
  expect(stderr).toMatch(/more than 2 keys.*--max-keys/);
  expect(records).toMatchObject([
    { key: 'a', count: 2 },
    { key: 'b', count: 1 },
  ]);
});

test('keyed input without points gives no record', () => {
  expect(hullstream('--key id', '')).toMatchObject({ status: 0, stdout: '' });
});
