import { expect, test } from 'vitest';
import { pts } from '../../../support/points.js';
import { pointsOf, read } from '../../../support/reading.js';

const CLEAN = 'name,x,y\nMalmö,0.5,-2.25\nLund,1234.5,4\n';
const TITLES = Array.from({ length: 40 }, (_, i) => `Setting ${i}: ${i}.5 mm\n`).join('');

test.each([
  ['clean', CLEAN],
  ['no header', '0.5,-2.25\n1234.5,4'],
  ['quotes', '"name","x","y"\r\n"a, ""b""\r\nc","0.5",-2.25\r\n"",1234.5,"4"\r\n'],
  ['a byte-order mark', `\ufeff${CLEAN}`],
  ['UTF-16', Buffer.from(`\ufeff${CLEAN}`, 'utf16le')],
  ['big-endian UTF-16 with no mark', Buffer.from(CLEAN, 'utf16le').swap16()],
  ['a legacy code page', Buffer.from(CLEAN, 'latin1')],
  ['bare CR', CLEAN.replaceAll('\n', '\r')],
  ['tabs', CLEAN.replaceAll(',', '\t')],
  ['pipes', CLEAN.replaceAll(',', ' | ')],
  ['runs of spaces', '# x (m)  y (m)\n   0.5  -2.25\n1234.5   4\n'],
  ['semicolons and decimal commas', 'name;x;y\na;0,5;-2,25\nb;1.234,5;4\n'],
  ['decimal commas in quotes', 'name,x,y\na,"0,5","-2,25"\nb,"1234,5",4\n'],
  ['a sep= line', `sep=;\n${CLEAN.replaceAll(',', ';')}`],
  ['comments', '# x,y in mm\nname,x,y\n# first\na,0.5,-2.25\n# "second\nb,1234.5,4\n'],
  ['a header that begins with #', '#x,y\n0.5,-2.25\n1234.5,4\n'],
  ['titles and units', `${TITLES}\nname,x,y\n,mm,mm\na,0.5,-2.25\nb,1234.5,4\n`],
  ['empty, short and long rows', 'x,y,note\n,,\n0.5,-2.25\n\n1234.5,4,a,\n'],
  ['names with units and spaces', 'name, X [mm] ,y (mm)\na,0.5,-2.25\nb,1234.5,4\n'],
  ['names as words', 'n,Gaze.X,Gaze.Y\n1,0.5,-2.25\n2,1234.5,4\n'],
  ['the header again', 'x,y\n0.5,-2.25\nx,y\n1234.5,4\n'],
])('a table with %s reads as the clean one, also byte by byte', async (_name, content) => {
  const wanted = { points: pts('0.5 -2.25, 1234.5 4'), skips: [] };
  expect(await read(content)).toMatchObject(wanted);
  expect(await read(content, { sizes: [1], simd: false })).toMatchObject(wanted);
});

test('marks for no value are invalid, and never 0', async () => {
  const { points, skipped } = await read('x,y\n1,2\nNA,2\n,2\n#N/A,2\n3,-\n');
  expect(points).toEqual([[1, 2]]);
  expect(skipped).toEqual(['3 invalid', '4 invalid', '5 invalid', '6 invalid']);
});

test.each([3, 300])('a quote that never closes costs its own row, with %i rows after it', async (after) => {
  const { points, skipped } = await read(`n,x,y\na,1,2\n"b,9,9\n${'c,3,4\n'.repeat(after)}`);
  expect(points).toHaveLength(after + 1);
  expect(skipped).toEqual(['3 malformed']);
});

test('a row shifted by a stray delimiter is not read as another point', async () => {
  expect(await pointsOf('n,x,y\na,1,2\nb,3,4\nc,7,5,6\n')).toEqual(pts('1 2, 3 4'));
});

test.each([
  ['n,x,y\na,"1,234","2,500"\n', /{ decimal: /],
  ['a,b,c\n1,2,3\n', /a, b, c.*{ x } and { y }/],
  ['x,y\n1,5,2,5\n3,5,4,5\n', /columns may be shifted/],
])('%j is refused with the cure', async (text, message) => {
  await expect(read(text)).rejects.toThrow(message);
});

test('a guess at a code page is announced where keys depend on it', async () => {
  const bytes = Buffer.from('id,x,y\n\xcb\xe0,1,2\n', 'latin1');
  expect((await read(bytes, { key: 'id' })).notices.join()).toContain('{ encoding }');
  const named = await read(bytes, { key: 'id', encoding: 'windows-1251' });
  expect([named.keys, named.notices.join().includes('{ encoding }')]).toEqual([['Ла'], false]);
});

test('words below the header are units only if they are units', async () => {
  expect((await read('id,x,y\na,err,err\na,err,err\n1,1,abc\na,5,4\n')).skipped).toEqual([
    '2 invalid',
    '3 invalid',
    '4 invalid',
  ]);
  expect((await read('x,y\nmetres,degrees_north\n5,4\n')).skipped).toEqual([]);
});

test('a later header is passed over if its columns are the same, and otherwise stops the run', async () => {
  expect((await read('x,y\n1,2\nX,Y\n3,4\n')).skipped).toEqual([]);
  await expect(read('x,y\n1,2\ny,x\n3,4\n')).rejects.toThrow('in:3: the columns change');
});

test.each([
  ['t > 2026-01-01 11:00', '2026-01-01T12:30+02:00', '2026-01-01T12:00Z'],
  ['t > 14/01/2026', '20/12/2025', '01/02/2026'],
  ['t > 2,5', '1,5', '10,5'],
])('--where %s compares values, and not their spelling', async (where, low, high) => {
  expect((await read(`t;x;y\n${low};1;1\n${high};2;2\n`, { where })).points).toEqual([[2, 2]]);
});
