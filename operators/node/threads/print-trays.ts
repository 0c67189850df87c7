// What a thread of the crew does, until it is ended.

import { exactTierOf } from '../../../src/engine/parts/held/window-groups.ts';
import { HullContext } from '../../../src/hull/context.ts';
import { Printer } from '../../../src/kernel/printer.ts';
import { wordingOf } from '../../../src/output/wording.ts';
import type { Shift } from './crew.ts';
import { FILLED, GIVEN_UP, PRINTED, Tray } from './trays.ts';

export function printTrays({ job, trays: buffers, bell }: Shift): never {
  const context = new HullContext({});
  context.useSurface(job.geo);
  const printer = new Printer(exactTierOf(context), job.rows, wordingOf(job));
  const trays = buffers.map((buffer) => new Tray(buffer));
  for (;;) {
    const rung = Atomics.load(bell, 0);
    // The main thread works from the oldest, so the newest leaves the most time.
    const [newest] = trays.filter(({ state }) => state === FILLED).sort((a, b) => b.turn - a.turn);
    if (!newest) Atomics.wait(bell, 0, rung);
    else if (newest.claim()) newest.state = print(printer, newest) ? PRINTED : GIVEN_UP;
  }
}

function print(printer: Printer, tray: Tray): boolean {
  printer.groups.reduceAnew([tray.rows]);
  for (const piece of printer.print()) if (!(piece instanceof Uint8Array && tray.addLines(piece))) return false;
  return true;
}
