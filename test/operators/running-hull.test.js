import { expect, test } from 'vitest';
import { runningHull } from '../../operators/index.ts';
import { behavesAsAnOperator, marbles } from '../support/marbles.js';
import { pts } from '../support/points.js';

const POINTS = { a: pts('0 0, 4 0, 0 3'), i: [1, 1], c: [4, 3] };
const has = (fields) => expect.objectContaining(fields);
const last = has({ count: 5, area: 12, final: true });

behavesAsAnOperator(runningHull, { type: 'running', count: 0, hull: [], area: 0, perimeter: 0, final: true });

test('emit final gives one record', () =>
  marbles(({ cold, expectObservable }) => {
    expectObservable(cold('a-i-c-|', POINTS).pipe(runningHull({ emit: 'final' }))).toBe('------(z|)', { z: last });
  }));

test('emit change gives a record only when the hull changed', () =>
  marbles(({ cold, expectObservable }) => {
    const records = { x: has({ count: 3, area: 6 }), y: has({ count: 5, area: 12 }), z: last };
    expectObservable(cold('a-i-c-|', POINTS).pipe(runningHull({ emit: 'change' }))).toBe('x---y-(z|)', records);
  }));

test('a duration gives records at most so often, and none while nothing comes', () =>
  marbles(({ cold, expectObservable }) => {
    const records = { x: has({ count: 4 }), y: has({ count: 5 }), z: last };
    const source = cold('a-i-----------c-------|', POINTS);
    expectObservable(source.pipe(runningHull({ emit: 4 }))).toBe('----x-------------y---(z|)', records);
  }));

test('a failure gives what was accepted, not marked final', () =>
  marbles(({ cold, expectObservable }) => {
    const x = { type: 'running', count: 3, hull: POINTS.a, area: 6, perimeter: 12 };
    expectObservable(cold('a-#', POINTS).pipe(runningHull())).toBe('--(x#)', { x });
  }));
