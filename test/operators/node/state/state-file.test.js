import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { setTimeout } from 'node:timers/promises';
import { expect, test } from 'vitest';
import { BackPressure, Sinks } from '../../../../operators/node/back-pressure.ts';
import { planRun } from '../../../../operators/node/plan-run.ts';
import { startRun } from '../../../../operators/node/run.ts';
import { StateFile } from '../../../../operators/node/state/state-file.ts';
import { eventually, folder } from '../../../support/command.js';

function open({ stored = false, taken = async () => true } = {}) {
  const path = folder()('state');
  const notices = [];
  const run = startRun({ onNotice: (message) => notices.push(message) }, new Sinks([new BackPressure(taken)]));
  const state = new StateFile(path, { ...planRun([], { listen: 'tcp://:0' }), stored }, run);
  state.keep('note', () => 'kept');
  return { path, state, notices };
}

test('a run whose lock another has taken over saves nothing more, and leaves that lock', async () => {
  const { path, state } = open();
  writeFileSync(`${path}.lock`, '1 1 elsewhere\n');
  await expect(state.close(false)).rejects.toThrow('another run has taken it over');
  expect([existsSync(path), existsSync(`${path}.lock`)]).toEqual([false, true]);
});

test('it never gets ahead of a sink that has lost records', async () => {
  const { path, state } = open({ taken: async () => false });
  await state.close(false);
  expect(existsSync(path)).toBe(false);
});

test('a live run is saved soon after a change, and one on stored input only at its end', async () => {
  const [stored, live] = [open({ stored: true }), open()];
  for (const { state } of [stored, live]) state.changed();
  await eventually(() => expect(existsSync(live.path)).toBe(true));
  await setTimeout(50);
  expect(existsSync(stored.path)).toBe(false);
  await Promise.all([stored.state.close(false), live.state.close(false)]);
  expect(JSON.parse(readFileSync(stored.path, 'utf8')).state.note).toBe('kept');
});
