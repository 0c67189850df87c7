import { readFileSync, writeFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { folder, hullstream } from '../support/command.js';
import { box } from '../support/engine.js';

const log = (...rows) =>
  `id,time,lon,lat\n${rows.map(([id, day, hour, x]) => `${id},2026-01-0${day}T0${hour}:00:00Z,${x},1\n`).join('')}`;
const FILES = {
  first: log(['a', 1, 0, 1], ['"b\nb"', 1, 0, 2], ['a', 2, 0, 30]),
  second: log(['a', 2, 1, 3], ['a', 3, 0, 31]),
  zone: JSON.stringify(box(0, 0, 10, 10, { name: 'yard' })),
};

function rig(output, files = FILES) {
  const path = folder(files);
  const run = (flags, input) =>
    hullstream(`${flags} --key id --state state --output ${output}`, input, { cwd: path() });
  return { path, run, text: () => readFileSync(path(output), 'utf8') };
}

const PARSERS = {
  'out.ndjson': (text) => text.split('\n').slice(0, -1).map(JSON.parse),
  'out.geojsons': (text) =>
    text
      .split('\x1e')
      .slice(1)
      .map((line) => JSON.parse(line).properties),
  'out.geojson': (text) => JSON.parse(text).features.map(({ properties }) => properties),
  'out.csv': (text) => {
    const cells = (row) => row.match(/("[^"]*"|[^,\n]*)[,\n]/g).map((cell) => cell.slice(0, -1).replaceAll('"', ''));
    const [header, ...rows] = text.match(/("[^"]*"|[^"\n])*\n/g).map(cells);
    return rows.map((row) => Object.fromEntries(row.map((cell, i) => [header[i], cell || undefined])));
  },
};
const brief = ({ type, key, start, count, event }) => `${key[0]} ${event ?? `${start?.slice(9, 10) ?? type} ${count}`}`;
const FIRST = ['a enter', 'b enter', 'a exit', 'a 1 1', 'b 1 1', 'a 2 1', 'a running 2', 'b running 1'];
const FLAGS = '--window 1d --zone zone';

describe.each(Object.keys(PARSERS))('%s', (output) => {
  const briefs = (text) => PARSERS[output](text).map(brief);

  test('on stored input a record takes the place of the earlier one, and alerts are added', () => {
    const { run, text } = rig(output);
    for (const input of ['first', 'second']) run(`${input} ${FLAGS}`);
    expect(briefs(text())).toEqual([
      ...FIRST.slice(0, 5),
      'a 2 2',
      'a running 4',
      'b running 1',
      'a enter',
      'a exit',
      'a 3 1',
    ]);
  });

  test('a live run adds to it, after mending a record that a kill has torn', () => {
    const { path, run, text } = rig(output);
    run(`first ${FLAGS}`);
    writeFileSync(path(output), text().slice(0, -12));
    run(`${FLAGS} --only alert`, FILES.second);
    expect(briefs(text())).toEqual([...FIRST.slice(0, -1), 'a enter', 'a exit']);
  });

  test('a last record that has lost only its newline stays, also through a run with nothing to write', () => {
    const { path, run, text } = rig(output);
    run(`first ${FLAGS}`);
    writeFileSync(path(output), text().trimEnd());
    expect(run(`${FLAGS} --only alert`, log(['a', 4, 0, 40])).status).toBe(0);
    expect(briefs(text())).toEqual(FIRST);
  });
});

test.each([
  ['id,start,count', 4],
  ['key,start_local,count', 4],
  ['id,count', 5],
  ['start,count', 5],
])('with the columns %s there are %i rows under one header', (columns, rows) => {
  const { run, text } = rig('out.csv');
  for (const input of ['first', 'second']) run(`${input} --window 1d --only window --columns ${columns}`);
  expect(PARSERS['out.csv'](text())).toHaveLength(rows);
});

test.each(['out.ndjson', 'out.csv'])('in %s, a session takes the places of those that it has joined', (output) => {
  const { run, text } = rig(output, { first: log(['a', 1, 0, 1], ['a', 1, 4, 2]), second: log(['a', 1, 2, 3]) });
  for (const input of ['first', 'second']) run(`${input} --gap 3h --only window`);
  expect(PARSERS[output](text()).map(brief)).toEqual(['a 1 3']);
});

test('the record of a key that has expired is not replaced by that of its next life', () => {
  const { run, text } = rig('out.ndjson', {
    first: log(['a', 1, 0, 1], ['b', 1, 0, 1]),
    second: log(['a', 1, 1, 2], ['a', 1, 2, 3]),
  });
  for (const input of ['first', 'second']) run(`${input} --window 1d --only window --expire 1h --max-keys 1`);
  expect(PARSERS['out.ndjson'](text()).map(brief)).toEqual(['a 1 1', 'b 1 1', 'a 1 2']);
});

test('nor is a window that was written in an earlier run than that in which its key expired', () => {
  const { run, text } = rig('out.ndjson', { first: log(['a', 1, 0, 1]), second: log(['b', 1, 0, 1], ['a', 1, 1, 2]) });
  for (const input of ['first', 'second']) run(`${input} --window 1d --only window --expire 1h --max-keys 1`);
  expect(PARSERS['out.ndjson'](text()).map(brief)).toEqual(['a 1 1', 'b 1 1', 'a 1 1']);
});

test.each(['out.ndjson', 'out.csv'])('in %s each percent has a place of its own', (output) => {
  const { run, text } = rig(output);
  for (const input of ['first', 'second']) run(`${input} --window 1d --only window --percent 50,95`);
  expect(PARSERS[output](text()).map(({ percent }) => `${percent}`)).toEqual(Array(4).fill(['50', '95']).flat());
});

test.each(['out.ndjson', 'out.csv'])('running records that replace the alerts in %s leave a copy', (output) => {
  const { path, run, text } = rig(output);
  run('first --zone zone');
  const before = text();
  expect(run('second').stderr).toContain(`${output}.hullstream-earlier`);
  expect([readFileSync(path(`${output}.hullstream-earlier`), 'utf8'), run('second').stderr]).toEqual([before, '']);
});

test('running records alone replace the file, and WKT is added to', () => {
  const lines = (output, flags) => {
    const { run, text } = rig(output);
    for (const input of ['first', 'second']) run(`${input} ${flags}`);
    return text().split('\n').length - 1;
  };
  expect([lines('out.wkt', ''), lines('out.wkt', '--window 1d --only window')]).toEqual([2, 5]);
});

test('a collection that another program has laid out keeps its features and its members', () => {
  const { path, run, text } = rig('out.geojson');
  run(`first ${FLAGS}`);
  writeFileSync(path('out.geojson'), JSON.stringify({ name: 'mine', ...JSON.parse(text()) }, null, 2));
  run(`second ${FLAGS}`);
  expect([JSON.parse(text()).name, PARSERS['out.geojson'](text()).length]).toEqual(['mine', 11]);
});

test.each([
  ['out.csv', 'id,start\na,b\n', 'its header lacks count'],
  ['out.ndjson', 'notes\n', 'something other than ndjson'],
  ['out.wkt', 'my notes\nlast line', 'something other than wkt'],
  ['out.geojson', '[]\n', 'not a GeoJSON collection'],
])('%s that records cannot be added to is refused and left as it is', (output, content, message) => {
  const { run, text } = rig(output, { ...FILES, [output]: content });
  const { status, stderr } = run(`first --window 1d ${output === 'out.csv' ? '--columns id,start,count' : ''}`);
  expect([status, stderr, text()]).toEqual([2, expect.stringContaining(message), content]);
});
