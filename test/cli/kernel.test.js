import { afterAll, expect, test } from 'vitest';
import { folder, hullstream } from '../support/command.js';

const FLEET = hullstream('generate fleet 9000 --vehicles 12 --to csv').stdout;
const path = folder({ 'fleet.csv': FLEET, 'none.csv': 'id,time,lat,lon\n' }, afterAll);

test.each([
  'fleet.csv --key id',
  'fleet.csv --key id --x lon --y lat',
  'fleet.csv --key id --last 3m',
  'fleet.csv --key id --to csv',
  'fleet.csv --to csv --only window',
  'fleet.csv --key id --to csv --last 3m',
  'fleet.csv --key id --to csv --columns id,area',
  'fleet.csv --key id --to csv --alert-growth 0.5',
  'fleet.csv --key id --max-keys 5 --to csv',
  'none.csv --to csv',
])('%s --window 5m gives the bytes of the exact tier', (given) => {
  const [file, ...flags] = given.split(' ');
  const [fast, exact] = ['', ' --no-simd'].map((more) => {
    const { status, stdout, stderr } = hullstream(`${path(file)} ${flags.join(' ')} --window 5m${more}`);
    return { status, stdout, stderr };
  });
  expect(fast).toEqual(exact);
  expect(fast.stdout).toMatch(/running|window|bus-1/);
});
