// The usual row of a table: at most 64 bytes, and no quote. Its cells are found from one mask of its delimiters.
import { bitsOf, dialect, hasQuote } from './dialect';
import { NEWLINES } from './lanes';
import { LONGEST_RUN, PROGRAM } from './memory';
import { END, Step, stepAfter } from './program';

const MOST_CELLS: i32 = 64;

/** For each cell up to the last that is wanted, the list of its starts. Those that are not wanted share one. */
const LISTS: usize = memory.data(4 * MOST_CELLS, 16);
const UNWANTED: usize = memory.data(4 * LONGEST_RUN, 16);
let listsEnd: usize = 0;

/** Gives false if no row of this table can be short. */
export function prepareShortRows(): bool {
  if (dialect.width > MOST_CELLS) return false;
  for (let cell = 0; cell < MOST_CELLS; cell++) store<usize>(LISTS + 4 * cell, UNWANTED);
  for (let step = changetype<Step>(PROGRAM); step.action !== END; step = stepAfter(step)) {
    if (<i32>step.cell >= dialect.width) return false;
    listsEnd = LISTS + 4 * (step.cell + 1);
    store<usize>(listsEnd - 4, step.starts);
  }
  return true;
}

/**
 * Goes on with a run from the row of this index, whose address is at `firstPlace`, up to one that is not short and regular.
 * Gives that one's index. It calls nothing, so all that it needs stays in registers.
 */
export function findShortRows(first: i32, most: i32, firstPlace: usize, end: usize): i32 {
  let offset = (<usize>first) << 2;
  let place = firstPlace;
  for (let at = load<usize>(place); offset < (<usize>most) << 2; offset += 4, place += 8) {
    if (at >= end) break;
    const newlines = inline.always(bitsOf(at, v128.load(NEWLINES)));
    const delimiter = dialect.delimiters;
    let delimiters = inline.always(bitsOf(at, delimiter)) & (newlines ^ (newlines - 1));
    if (newlines === 0) break;
    if (<i32>popcnt(delimiters) + 1 !== dialect.width) break;
    if (inline.always(hasQuote(at))) break;
    if (load<u16>(at) === 0xbbef) break;

    store<usize>(load<usize>(LISTS) + offset, at);
    for (let list = LISTS + 4; list < listsEnd; list += 4, delimiters &= delimiters - 1) {
      store<usize>(load<usize>(list) + offset, at + <usize>ctz(delimiters) + 1);
    }
    at += <usize>ctz(newlines) + 1;
    store<usize>(place, at, 8);
    store<i32>(place, load<i32>(place, 4) + 1, 12);
  }
  return <i32>(offset >> 2);
}
