// Numbers each distinct text, so that a key costs no string after its first appearance.
import { firstLanes } from './lanes';
import { MOST_TEXTS, TEXT_BYTES, TEXT_ENDS, TEXT_HEADS, TEXT_KEYS, TEXT_PLACES, TEXT_SLOTS, TEXTS } from './memory';

const LONGEST: usize = 1024;
const GOLDEN: u64 = ((<u64>0x9e3779b9) << 32) | 0x7f4a7c15;

/** Text 0 is the empty one. It is in no slot, and so 0 marks a free one. */
let count: u32 = 1;

/** True once another text might not fit. */
export function textsAreFull(): bool {
  return count === MOST_TEXTS - 1 || endOf(count - 1) + LONGEST + 16 > TEXTS + TEXT_BYTES;
}

export function forgetTexts(): void {
  memory.fill(TEXT_KEYS, 0, count << 2);
  // One of many small files has few texts, and clearing all the slots would cost more than reading it.
  if (count < MOST_TEXTS / 64) for (let number: u32 = 1; number < count; number++) store<u32>(slotOfText(number), 0);
  else memory.fill(TEXT_SLOTS, 0, TEXT_ENDS - TEXT_SLOTS);
  count = 1;
}

function slotOfText(number: u32): usize {
  return load<usize>(TEXT_PLACES + (number << 2));
}

function endOf(number: u32): usize {
  return TEXTS + load<u32>(TEXT_ENDS + (number << 2), 4);
}

/** The next 16 bytes, or the `left` that there are and then zeros. No text holds a zero, so this tells a short one from all others. */
function pieceOf(at: usize, left: usize): v128 {
  return v128.and(v128.load(at), inline.always(firstLanes(min(left, 16))));
}

function mix(hash: u64, piece: v128): u64 {
  return (hash ^ i64x2.extract_lane(piece, 0) ^ rotl<u64>(i64x2.extract_lane(piece, 1) * GOLDEN, 29)) * GOLDEN;
}

function slotOf(hash: u64, probe: u32): usize {
  return TEXT_SLOTS + ((<usize>((<u32>(hash >>> 46) + probe) & (2 * MOST_TEXTS - 1))) << 2);
}

function hasHead(number: u32, head: v128): bool {
  return !v128.any_true(v128.xor(head, v128.load(TEXT_HEADS + (number << 4))));
}

/** The usual case of {@link intern}: a short text that is known, and in the first slot that it may have. */
export function findText(start: usize, end: usize, out: usize): bool {
  if (end - start > 15) return false;
  const head = v128.and(v128.load(start), inline.always(firstLanes(end - start)));
  const number = load<u32>(inline.always(slotOf(inline.always(mix(0, head)), 0)));
  store<f64>(out, <f64>(<i32>number));
  return inline.always(hasHead(number, head));
}

/** Stores the number of the text from `start` to `end` at `out`. Returns false if there is no room for it. */
export function intern(start: usize, end: usize, out: usize): bool {
  if (inline.always(findText(start, end, out))) return true;
  const length = end - start;
  if (length > LONGEST) return false;
  const head = inline.always(pieceOf(start, length));
  let hash = inline.always(mix(0, head));
  for (let i: usize = 16; i < length; i += 16) {
    hash = inline.always(mix(rotl<u64>(hash, 29), inline.always(pieceOf(start + i, length - i))));
  }

  // A long run of collisions goes to the general reader, so no choice of keys can make this slow.
  for (let probe: u32 = 0; probe < 64; probe++) {
    const slot = inline.always(slotOf(hash, probe));
    let number = load<u32>(slot);
    if (number === 0) {
      if (textsAreFull()) return false;
      number = addText(start, length);
      store<u32>(slot, number);
      store<usize>(TEXT_PLACES + (number << 2), slot);
    } else if (!inline.always(hasHead(number, head)) || (length > 15 && !isText(number, start, length))) continue;
    store<f64>(out, <f64>(<i32>number));
    return true;
  }
  return false;
}

function addText(start: usize, length: usize): u32 {
  const target = endOf(count - 1);
  memory.copy(target, start, length);
  v128.store(TEXT_HEADS + (count << 4), pieceOf(start, length));
  store<u32>(TEXT_ENDS + (count << 2), target + length - TEXTS, 4);
  return count++;
}

function isText(number: u32, start: usize, length: usize): bool {
  const from = endOf(number - 1);
  if (endOf(number) - from !== length) return false;
  for (let i: usize = 16; i < length; i += 16) {
    const differences = v128.xor(v128.load(from + i), v128.load(start + i));
    if (v128.any_true(v128.and(differences, inline.always(firstLanes(min(length - i, 16)))))) return false;
  }
  return true;
}
