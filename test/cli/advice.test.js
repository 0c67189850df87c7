// Each refusal that prints flags is answered by pasting them into a shell.
import { spawnSync } from 'node:child_process';
import { expect, test } from 'vitest';
import { COMMAND, folder, ndjson } from '../support/command.js';
import { aisPayload, FIXES, sentence } from '../support/formats.js';
import { pts } from '../support/points.js';

const WORD = String.raw`(?:'[^']*'|\\'|[^\s';,]|,(?=\S))+`;
const FLAGS = new RegExp(`--[a-z-]+ (?!and |or )${WORD}(?: --[a-z-]+ ${WORD})*`, 'g');

function run(content, flags) {
  const cwd = folder({ input: content })();
  const script = `"${process.execPath}" "${COMMAND}" input --only running --emit final ${flags}`;
  const { status, stdout, stderr } = spawnSync('sh', ['-c', script], { cwd, encoding: 'utf8' });
  return { status, stderr, hull: status === 0 ? JSON.parse(stdout).hull : undefined };
}

const place = (lon, lat) => ({ lon, lat });
const ship = sentence(`AIVDM,1,1,,A,${aisPayload(1, FIXES[0])},0`, '!');

// The name, the input, the flags at first, and the hull for each choice that is printed.
test.each([
  ['two pairs', 'from lon,from lat,to lon,to lat\n1,2,3,4\n', '', ['1 2', '3 4', '1 2, 3 4']],
  ['names that a shell would read', "it's $x,it's $y,`b` x,`b` y\n1,2,3,4\n", '', ['1 2', '3 4', '1 2, 3 4']],
  ['pairs of one name', 'x,y,x,y\n1,2,3,4\n', '', ['1 2', '3 4']],
  ['a name that fits two columns', 'v,v,w\n1,2,3\n', '--y w --x v', ['1 3', '2 3']],
  ['accelerations', 'lat_g,long_g,rpm\n0.5,-1,900\n', '', ['-1 0.5']],
  ['two lists', ndjson([{ buses: [place(1, 2), place(3, 4)], stops: [place(5, 6)] }]), '', ['1 2, 3 4', '5 6']],
  ['a deep list', ndjson([{ data: { all: [place(1, 2), place(3, 4)] } }]), '', ['1 2, 3 4']],
  ['the gateways of an uplink', ndjson([{ rxInfo: [place(1, 2), place(3, 4)] }]), '', ['1 2, 3 4']],
  ['both coordinates in a cell', 'id,n,place\na,1,"52.5, 5.25"\n', '', ['5.25 52.5']],
  ['two geometries', 'start,end\nPOINT (1 2),POINT (3 4)\n', '', ['1 2', '3 4']],
  ['a comma with two readings', 'n,x,y\na,"1,234","2,500"\n', '', ['1.234 2.5', '1234 2500']],
  ['scaled integers', 'lon,lat\n536870912,268435456\n', '', ['53.6870912 26.8435456', '45 22.5']],
  ['swapped columns', `lon,lat\n0,10\n${[1, 2, 3, 4, 5].map((n) => `0,10${n}\n`).join('')}`, '', ['10 0, 105 0']],
  ['two times', 'start_time,end_time,x,y\n2026-01-01,2026-01-02,1,2\n', '--window 1d', ['1 2', '1 2']],
  ['a date with two readings', 'time,x,y\n01/02/2026,1,2\n', '--window 1d', ['1 2', '1 2']],
  ['seconds from the start', 'time,x,y\n12,1,2\n', '--window 1d', Array(4).fill('1 2')],
  [
    'own fixes after ships',
    `${`${ship}\n`.repeat(1200)}${sentence('GPGLL,4800.0,N,00200.0,E,120003,A')}\n`,
    '',
    ['-70.625 -33.4375', '2 48'],
  ],
])('%s', (_, content, given, hulls) => {
  const refused = run(content, given);
  expect(refused.status).not.toBe(0);
  const choices = refused.stderr.trim().split('\n').at(-1).match(FLAGS);
  const results = choices.map((flags) => run(content, `${given} ${flags}`).hull);
  expect(results, refused.stderr).toEqual(hulls.map(pts));
});

test('25 markers are 25 choices, and one pattern', () => {
  const names = Array.from({ length: 25 }, (_, i) => [`marker_number_${i}_x`, `marker_number_${i}_y`]).flat();
  const content = `${names}\n${names.map((_, i) => i >> 1)}\n`;
  const choices = run(content, '').stderr.match(FLAGS);
  expect(choices).toHaveLength(26);
  expect(run(content, choices.at(-1)).hull).toEqual(pts('0 0, 24 24'));
});
