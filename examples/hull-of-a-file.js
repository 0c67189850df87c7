// node examples/hull-of-a-file.js: the hull of each boat and hour, as a table.
import { fileURLToPath } from 'node:url';
import { readPoints, writeRecords } from 'hullstream/node';
import { windowedHull } from 'hullstream/operators';

const boats = fileURLToPath(new URL('../fixtures/boats.csv', import.meta.url));

readPoints(boats, { key: 'id', time: 'time' })
  .pipe(windowedHull({ window: '1h', emit: 'final' }), writeRecords(process.stdout, { to: 'csv' }))
  .subscribe();
