// Numbers each distinct text, so that a key costs no string after its first appearance.
import { MOST_TEXTS, TEXT_BYTES, TEXT_ENDS, TEXT_SLOTS, TEXTS } from './memory';

const LONGEST: usize = 1024;
const GOLDEN: u64 = ((<u64>0x9e3779b9) << 32) | 0x7f4a7c15;

/** Text 0 is the empty one. */
let count: u32 = 1;

/** True once another text might not fit. */
export function textsAreFull(): bool {
  return count === MOST_TEXTS - 1 || <usize>load<u32>(TEXT_ENDS + (count << 2)) + LONGEST + 16 > TEXT_BYTES;
}

export function forgetTexts(): void {
  memory.fill(TEXT_SLOTS, 0, TEXT_ENDS - TEXT_SLOTS);
  count = 1;
}

/** The next 8 bytes, or the `left` that there are. */
function word(at: usize, left: usize): u64 {
  return left >= 8 ? load<u64>(at) : load<u64>(at) & (((<u64>1) << ((<u64>left) << 3)) - 1);
}

/** Stores the number of the text from `start` to `end` at `out`. Returns false if there is no room for it. */
export function intern(start: usize, end: usize, out: usize): bool {
  const length = end - start;
  store<f64>(out, 0);
  if (length === 0 || length > LONGEST) return length === 0;
  let hash = <u64>length;
  for (let i: usize = 0; i < length; i += 8) {
    hash = (rotl<u64>(hash, 29) ^ inline.always(word(start + i, length - i))) * GOLDEN;
  }

  // A long run of collisions goes to the general reader, so no choice of keys can make this slow.
  for (let probe: u32 = 0; probe < 64; probe++) {
    const slot = TEXT_SLOTS + ((<usize>((<u32>(hash >>> 46) + probe) & (2 * MOST_TEXTS - 1))) << 2);
    let entry = load<u32>(slot);
    if (entry === 0) {
      if (textsAreFull()) return false;
      const used = <usize>load<u32>(TEXT_ENDS + (count << 2));
      memory.copy(TEXTS + used, start, length);
      entry = ++count;
      store<u32>(TEXT_ENDS + (entry << 2), used + length);
      store<u32>(slot, entry);
    } else if (!inline.always(isText(entry, start, length))) continue;
    store<f64>(out, <f64>(<i32>entry - 1));
    return true;
  }
  return false;
}

function isText(entry: u32, start: usize, length: usize): bool {
  const from = <usize>load<u32>(TEXT_ENDS - 4 + (entry << 2));
  if (<usize>load<u32>(TEXT_ENDS + (entry << 2)) - from !== length) return false;
  for (let i: usize = 0; i < length; i += 8) {
    if (inline.always(word(TEXTS + from + i, length - i) !== word(start + i, length - i))) return false;
  }
  return true;
}
