// Hulls on their way between threads. Copying many small objects would take longer than finding the hulls did, so all
// numbers go in one array. Threads thin no hull and let no window go, so there is no more to tell.
import { grown } from '../../../src/base/slots.ts';
import { WHOLE_GLOBE } from '../../../src/geometry/globe/positions.ts';
import type { Summary } from '../../../src/hull/summary.ts';
import type { Key } from '../../../src/model/key.ts';
import type { Hulls, KeyState, SavedTrailing, WindowsState } from '../../../src/model/saved.ts';

export interface PackedHulls {
  readonly geo: boolean;
  readonly keys: (Key | undefined)[];
  readonly trailing: (SavedTrailing | undefined)[];
  /** For each key: its total, and the number of its windows or −1, then those and its panes. */
  readonly numbers: Float64Array;
}

export function pack({ geo, keys: states }: Hulls): PackedHulls {
  const packed = { geo, keys: [] as PackedHulls['keys'], trailing: [] as PackedHulls['trailing'] };
  let numbers = new Float64Array(1024);
  let length = 0;
  const put = (values: ArrayLike<number>): void => {
    if (length + values.length > numbers.length)
      numbers = grown(numbers, new Float64Array(2 * (length + values.length)));
    for (let i = 0; i < values.length; i++) numbers[length++] = values[i];
  };
  const putSummary = ({ count, hull }: Summary): void => {
    put([count, hull === WHOLE_GLOBE ? -1 : hull.length]);
    put(hull);
  };
  for (const { key, total, windows, trailing } of states) {
    packed.keys.push(key);
    packed.trailing.push(trailing);
    putSummary(total);
    put([windows ? windows.windows.length : -1]);
    if (!windows) continue;
    for (const { start, end } of windows.windows) put([start, end]);
    put([windows.panes.length]);
    for (const { index, touched = 0, value } of windows.panes) {
      put([index, touched]);
      putSummary(value);
    }
  }
  return { ...packed, numbers };
}

export function unpack({ geo, keys, trailing, numbers }: PackedHulls): Hulls {
  let at = 0;
  const takeSummary = (): Summary => {
    const count = numbers[at++];
    const length = numbers[at++];
    if (length < 0) return { count, hull: WHOLE_GLOBE };
    at += length;
    return { count, hull: numbers.subarray(at - length, at) };
  };
  const takeWindows = (): WindowsState<Summary> | undefined => {
    const count = numbers[at++];
    if (count < 0) return undefined;
    const state: WindowsState<Summary> = { clock: null, windows: [], panes: [] };
    for (let i = 0; i < count; i++)
      state.windows.push({ start: numbers[at++], end: numbers[at++], revision: 0, dirty: true });
    for (let left = numbers[at++]; left > 0; left--) {
      state.panes.push({ index: numbers[at++], touched: numbers[at++], value: takeSummary() });
    }
    return state;
  };
  function* states(): Generator<KeyState<Summary>> {
    for (const [i, key] of keys.entries())
      yield { key, total: takeSummary(), windows: takeWindows(), trailing: trailing[i] };
  }
  return { geo, keys: states() };
}
