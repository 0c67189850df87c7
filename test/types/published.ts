// This is compiled against the built declarations, and never run.
import { convexHull, cornersOf, mergeHulls, type Point, toFeature } from 'hullstream';
import { readHulls, readPoints, toTransform } from 'hullstream/node';
import {
  type BufferOptions,
  bisect,
  bufferPoints,
  fenceAlerts,
  type Key,
  mergeRecords,
  type Points,
  parsePoints,
  type RunningOptions,
  type RunningRecord,
  runningHull,
  scanHull,
  slope,
  throwAway,
  toHull,
  trailingHull,
  type WindowRecord,
  windowedHull,
} from 'hullstream/operators';
import type { Observable, OperatorFunction } from 'rxjs';

interface Message {
  vehicle: { id: string };
  at: [number, number];
  sent: Date;
}

declare const messages: Observable<Message>;
declare const lists: Observable<Message[]>;
declare const pairs: Observable<[number, number]>;
declare const buses: Message[];
declare const text: string;
declare function is<Expected>(value: Expected): void;

// An accessor knows the stream's items.
messages.pipe(runningHull({ key: (m) => m.vehicle.id, lon: (m) => m.at[0], lat: 'at.1' }));
lists.pipe(trailingHull({ last: '5m', time: (m) => m.sent }));
pairs.pipe(slope({ x: (pair) => pair[1], y: (pair) => pair[0] }));
messages.pipe(bisect({ by: (m) => m.vehicle.id }));
is<Observable<Message>>(messages.pipe(throwAway({ x: (m) => m.at[0], y: (m) => m.at[1] })));
messages.pipe(bufferPoints({ x: (m) => m.at[0], y: (m) => m.at[1], time: '1s' }), toHull(), scanHull());
is<Message[]>(cornersOf(buses, { lon: (bus) => bus.at[0], lat: (bus) => bus.at[1] }));
// @ts-expect-error: a message has no such member
messages.pipe(runningHull({ key: (m) => m.driver }));
// @ts-expect-error: a coordinate is a number
messages.pipe(runningHull({ x: (m) => m.vehicle.id, y: 'at.1' }));

// With a key, a record's key is there.
messages.pipe(runningHull({ key: 'vehicle.id' })).subscribe(({ key }) => is<Key>(key));
messages
  .pipe(windowedHull({ key: (m) => m.vehicle.id, window: '1h' }))
  .subscribe((record) => is<WindowRecord & { key: Key }>(record));
readHulls('a.csv', { key: 'id' }).subscribe(({ key }) => is<Key>(key));
// @ts-expect-error: it may be missing
pairs.pipe(runningHull()).subscribe(({ key }) => is<Key>(key));

// Literals are checked, and other strings are not.
pairs.pipe(windowedHull({ window: '3mo', step: '1mo', emit: '1.5s', measures: 'centroid,bbox' }));
pairs.pipe(windowedHull({ window: 10, measures: ['width'] }));
pairs.pipe(windowedHull({ window: text, emit: text, measures: text }));
// @ts-expect-error: misspelt
pairs.pipe(runningHull({ emit: 'finall' }));
// @ts-expect-error: misspelt
pairs.pipe(windowedHull({ window: '5 minutes' }));
// @ts-expect-error: misspelt
messages.pipe(runningHull({ key: (m) => m.vehicle.id, measures: 'centriod' }));
// @ts-expect-error: misspelt
readHulls('a.csv', { last: '5min' });
// @ts-expect-error: no such option
pairs.pipe(runningHull({ emits: 'final' }));

pairs.pipe(
  fenceAlerts({
    fence: {
      type: 'Polygon',
      coordinates: [
        [
          [0, 0],
          [4, 0],
          [0, 3],
        ],
      ],
    },
  }),
);
messages
  .pipe(parsePoints({ key: 'vehicle.id' }), runningHull(), mergeRecords())
  .subscribe((record) => is<number>(toFeature(record).properties.area));
is<Point[]>(mergeHulls(convexHull([{ lon: 1, lat: 2 }], { geo: true }), [[3, 4]], { geo: true }));
toTransform(runningHull());

// Programs that name the types without arguments, or keep an operator for later.
declare const shared: RunningOptions;
readPoints('a.csv', shared).pipe(runningHull(shared));
messages.pipe(runningHull(shared));
is<OperatorFunction<Points, RunningRecord>>(runningHull());
const kept = throwAway();
is<Observable<[number, number]>>(pairs.pipe(kept));
declare const buffering: BufferOptions;
pairs.pipe(bufferPoints(buffering));

// The parameters of a function are those of its plain form.
is<Parameters<typeof convexHull>[1]>({ algorithm: 'chan' });
is<Parameters<typeof mergeHulls>>([[[0, 0]], [[1, 1]]]);

declare const unknowns: Observable<unknown>;
unknowns.pipe(parsePoints());
messages.pipe(runningHull<Message>({ key: (m) => m.vehicle.id }));
