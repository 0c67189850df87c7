import { setImmediate, setTimeout } from 'node:timers/promises';
import { TextOutput } from '../../operators/node/sinks/text-output.ts';
import { UsageError } from '../../src/base/errors.ts';
import { namesOf, oneOf, wholeNumber } from '../../src/base/options.ts';
import { createRandom } from '../../src/base/random.ts';
import { SHAPES } from '../../src/geometry/samples.ts';
import { createFleet } from '../generate/fleet.ts';
import { createMatch } from '../generate/match.ts';

export interface GenerateFlags {
  seed?: string;
  to?: string;
  rate?: number;
  vehicles?: number;
}

/** The fleet starts at this time, and each vehicle reports once in so many milliseconds. */
const FLEET_START = Date.UTC(2026, 0, 1);
const REPORT_INTERVAL = 5000;

const HEADERS: Readonly<Record<string, string>> = { fleet: 'id,time,lat,lon,speed', match: 'time,team,player,x,y' };

export async function generate(shape: string, total: number, flags: GenerateFlags): Promise<void> {
  const { to = 'ndjson', rate } = flags;
  const csv = oneOf('to', to, ['ndjson', 'csv']) === 'csv';
  wholeNumber('the number of points', total, 0);
  if (rate !== undefined && !(rate > 0)) throw new UsageError(`--rate takes points a second above 0, not ${rate}`);
  const started = Date.now();
  const next = recordSource(shape, flags);

  let failure: Error | undefined;
  let open = true;
  const output = new TextOutput(process.stdout, (error) => {
    [failure, open] = [error, false];
  });
  if (csv) output.write(`${HEADERS[shape] ?? 'x,y'}\n`);
  for (let done = 0; done < total && open; ) {
    const due = rate === undefined ? total : Math.floor(((Date.now() - started) * rate) / 1000) + 1;
    const end = Math.min(total, due, done + 4096);
    for (; done < end; done++) output.write(`${csv ? Object.values(next(done)).join() : JSON.stringify(next(done))}\n`);
    await (done >= due && done < total ? setTimeout(5) : setImmediate());
    await output.pressure.eased;
  }
  await output.close();
  if (failure) throw failure;
}

function recordSource(shape: string, flags: GenerateFlags): (index: number) => object {
  const { seed = '1', vehicles = 1000 } = flags;
  const name = oneOf('the shape', shape, [...namesOf(SHAPES), 'fleet', 'match']);
  const random = createRandom(seed);
  if (name === 'match') return createMatch(random);
  if (name === 'fleet') {
    const fleet = createFleet(wholeNumber('vehicles', vehicles, 1, 1e6), random);
    return (index) => fleet(FLEET_START + Math.floor(index * (REPORT_INTERVAL / vehicles)));
  }
  return () => {
    const [x, y] = SHAPES[name](random);
    return { x, y };
  };
}
