import { readFileSync } from 'node:fs';
import { SaxesParser } from 'saxes';
import { expect, test } from 'vitest';
import { folder, hullstream, ndjson } from '../support/command.js';
import { makePoints, RECTANGLE } from '../support/points.js';

/** Runs the command, and gives the texts of its plot, which must be sound XML. */
function plot(flags, input) {
  const path = folder()('plot.svg');
  const { status } = hullstream([...flags, '--plot', path], input);
  const svg = readFileSync(path, 'utf8');
  const texts = [];
  const parser = new SaxesParser();
  parser.on('text', (text) => texts.push(text));
  parser.write(svg).close();
  expect(svg).not.toMatch(/NaN|undefined/);
  return { status, svg, text: texts.join('|') };
}

test('the title stays text, and the axes are named by their fields', () => {
  const { text } = plot(['--x', 'rpm', '--y', 'Nm', '--title', '<b>A & B</b>'], 'rpm,Nm\n1,1\n4,1\n1,3\n');
  expect(text.split('|')).toEqual(expect.arrayContaining(['<b>A & B</b>', 'rpm', 'Nm']));
});

test('on the globe the axes have degrees, and windows bring their areas over time', () => {
  const { text } = plot('fixtures/boats.csv --key id --window 1h'.split(' '));
  expect(text).toMatch(/Latitude \(°/i);
  expect(text).toMatch(/Area.*\(km²\)/i);
});

test('only a wide view has a coastline', () => {
  const sizeOf = (span) => plot([], `lon,lat\n5,45\n${5 + span},45\n5,${45 + span}\n`).svg.length;
  expect(sizeOf(20)).toBeGreaterThan(sizeOf(0.1) + 5000);
});

test('a failed check shows its verdict, the fence and the alerts', () => {
  const fence = folder({ fence: JSON.stringify(RECTANGLE) })('fence');
  const [passed, failed] = ['[1,1]\n', '[1,1]\n[9,1]\n'].map((input) => plot(['--fence', fence, '--check'], input));
  expect([passed.status, failed.status]).toEqual([0, 3]);
  expect(failed.text).toMatch(/failed.*fence.*exit alerts: 1/is);
  expect(passed.text).not.toMatch(/failed|exit alerts/i);
});

test('the points that a percent hull left out are marked', () => {
  const points = ndjson(makePoints('disc', 100));
  expect(plot(['--percent', '50,90'], points).text).toMatch(/left out.*90% of 100 points/s);
  expect(plot(['--percent', '100'], points).text).not.toContain('left out');
});

test('a PNG is 2,400 pixels wide', () => {
  const path = folder()('plot.png');
  hullstream(`fixtures/boats.csv --plot ${path}`);
  const png = readFileSync(path);
  expect([png.toString('latin1', 1, 4), png.readUInt32BE(16)]).toEqual(['PNG', 2400]);
});

test('a title without a plot is refused', () => expect(hullstream('--title A', '[0,0]\n').status).toBe(2));
