import { Writable } from 'node:stream';
import { Subject } from 'rxjs';
import { expect, test } from 'vitest';
import { writeAs } from '../../../../operators/node/sinks/write-records.ts';

const RECORD = { type: 'running', count: 1, hull: [[1, 2]], area: 0, perimeter: 0 };

function open(settings) {
  const sink = { text: '', records: new Subject() };
  const write = (chunk, _encoding, done) => {
    sink.text += chunk;
    done();
  };
  const heed = (source, { pressure }) => {
    sink.pressure = pressure;
    return source;
  };
  sink.records.pipe(writeAs(new Writable({ write }), settings, heed)).subscribe({ error() {} });
  return sink;
}

test('the rows that a table holds back are written before a state may be saved', async () => {
  const sink = open({ to: 'table' });
  sink.records.next(RECORD);
  expect([await sink.pressure.taken(), sink.text]).toEqual([true, expect.stringContaining('count')]);
});

test('a record that could not be written is not taken', async () => {
  const sink = open({ to: 'csv', columns: 'area_ha' });
  sink.records.next(RECORD);
  expect(await sink.pressure.taken()).toBe(false);
});

test('a long table is written in parts, under one header', () => {
  const sink = open({ to: 'table', columns: 'count' });
  for (let key = 0; key < 50_000; key++) sink.records.next({ ...RECORD, key: `${key}` });
  expect(sink.text.split('\n').length).toBeGreaterThan(39_000);
  expect(sink.text.match(/count/g)).toHaveLength(1);
  sink.records.complete();
});
