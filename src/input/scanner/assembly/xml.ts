// The points of GPX, TCX and KML: an element with its attributes and the elements within it. Entities, comments, names that are
// not ASCII and whatever else is rare in a point are left to the general reader.
import {
  APOSTROPHE,
  COLON,
  COMMA,
  EQUALS,
  GREATER,
  LESS,
  NEWLINE,
  QUOTE,
  RETURN,
  SLASH,
  SPACE,
  TAB,
} from './characters';
import { current } from './current';
import { LAST_CONTROLS } from './lanes';
import { digitAt, skipNumber } from './numbers';
import { childNamed, FORBIDDEN, Node, Step, sameBytes, stepAfter, TEXT, TIME, TUPLE } from './program';
import { addressOf, POSITION, takeNumber } from './record';
import { intern } from './texts';
import { readTime } from './times';

const DEEPEST: i32 = 8;
const MOST_ELEMENTS: i32 = 100;

/** The node of the point's element, and the parents of its attributes and of elements at any depth. */
let point: Node = changetype<Node>(0);
let attributes: Node = changetype<Node>(0);
let anywhere: Node = changetype<Node>(0);
let needsAll: bool = false;
let elementsMet: i32 = 0;
/** Where the last name starts that was read, without its prefix. */
let localName: usize = 0;

export function configureXml(pointNode: usize, attributesNode: usize, anywhereNode: usize, allFields: bool): void {
  point = changetype<Node>(pointNode);
  attributes = changetype<Node>(attributesNode);
  anywhere = changetype<Node>(anywhereNode);
  needsAll = allFields;
}

/** Gives the address after the next point, or 0. */
export function readPoint(start: usize): usize {
  const tag = skipBlanks(start);
  if (load<u8>(tag) !== LESS) return 0;
  const nameEnd = endOfName(tag + 1);
  if (nameEnd - tag - 1 !== point.length || !sameBytes(tag + 1, point.name, point.length)) return 0;
  elementsMet = 0;
  const end = readElement(tag + 1, nameEnd, changetype<usize>(point), 0);
  return needsAll && current.filled !== current.columns ? 0 : end;
}

/** Reads on from an element's name. `node` is 0 unless it is wanted, or is on the way to what is. */
function readElement(name: usize, nameEnd: usize, node: usize, depth: i32): usize {
  let at = load<u8>(nameEnd) === GREATER ? nameEnd : readAttributes(nameEnd, depth === 0);
  if (at === 0 || depth === DEEPEST || ++elementsMet > MOST_ELEMENTS) return 0;
  if (depth === 0) current.firstLine = current.lines;
  if (load<u8>(at) === SLASH) return load<u8>(at, 1) === GREATER ? at + 2 : 0;
  while (true) {
    const text = inline.always(skipBlanks(at + 1));
    const tag = load<u8>(text) === LESS ? text : inline.always(endOfText(text, LESS));
    if (load<u8>(tag) !== LESS) return 0;
    if (load<u8>(tag, 1) === SLASH) {
      const length = nameEnd - name;
      if (!inline.always(sameBytes(tag + 2, name, length)) || load<u8>(tag + 2 + length) !== GREATER) return 0;
      const isWanted = node !== 0 && changetype<Node>(node).steps !== 0;
      return !isWanted || readValue(changetype<Node>(node), text, tag) ? tag + length + 3 : 0;
    }
    const innerEnd = inline.always(endOfName(tag + 1));
    const local = localName;
    let inner: usize = node === 0 ? 0 : inline.always(childNamed(changetype<Node>(node), local, innerEnd - local));
    if (inner === 0) inner = inline.always(childNamed(anywhere, local, innerEnd - local));
    if (innerEnd === tag + 1 || (inner !== 0 && (changetype<Node>(inner).flags & FORBIDDEN) !== 0)) return 0;
    at = readElement(tag + 1, innerEnd, inner, depth + 1);
    if (at-- === 0) return 0;
  }
}

/** Gives the address of the tag's `>` or `/`, or 0. No name may come twice, so it takes only one that is not wanted. */
function readAttributes(start: usize, ofPoint: bool): usize {
  let others = 0;
  let end = start;
  while (true) {
    const name = inline.always(skipBlanks(end));
    if (load<u8>(name) === GREATER || load<u8>(name) === SLASH) return name;
    const nameEnd = inline.always(endOfName(name));
    const quote = load<u8>(nameEnd, 1);
    if (name === end || nameEnd === name || load<u8>(nameEnd) !== EQUALS) return 0;
    if (quote !== QUOTE && quote !== APOSTROPHE) return 0;
    const close = inline.always(endOfText(nameEnd + 2, quote));
    if (load<u8>(close) !== quote) return 0;
    const node: usize = ofPoint ? childNamed(attributes, name, nameEnd - name) : 0;
    if (node === 0 ? ++others > 1 : !readValue(changetype<Node>(node), nameEnd + 2, close)) return 0;
    end = close + 1;
  }
}

/** False if the text is not what its steps read, or if they have had one. */
function readValue(node: Node, start: usize, end: usize): bool {
  let last = end;
  while (last > start && load<u8>(last - 1) === SPACE) last--;
  if ((node.flags & TUPLE) !== 0) return readTuple(changetype<Step>(node.steps), start, last);
  let step = changetype<Step>(node.steps);
  while (true) {
    const column: u32 = 1 << (<u32>step.column);
    const out = inline.always(addressOf(step));
    if (last === start || (current.filled & column) !== 0) return false;
    current.filled |= column;
    if (step.action === TEXT) {
      if (load<u8>(start) >= 128 || load<u8>(last - 1) >= 128 || !intern(start, last, out)) return false;
    } else if ((step.action === TIME ? readTime(start, true, out) : takeNumber(step, start, true)) !== last)
      return false;
    if (!step.again) return true;
    step = stepAfter(step);
  }
}

function readTuple(x: Step, start: usize, end: usize): bool {
  if ((current.filled & POSITION) !== 0) return false;
  current.filled |= POSITION;
  current.firstLine = current.lines;
  const comma = takeNumber(x, start, true);
  if (comma === 0 || load<u8>(comma) !== COMMA) return false;
  const after = takeNumber(stepAfter(x), comma + 1, true);
  return after === end || (after !== 0 && load<u8>(after) === COMMA && skipNumber(after + 1) === end);
}

/** A return that no newline follows would count as a line of its own, and ends the blanks. */
function skipBlanks(start: usize): usize {
  let at = start;
  while (true) {
    const byte = load<u8>(at);
    if (byte > SPACE) return at;
    if (byte === NEWLINE) current.lines++;
    else if (byte !== SPACE && byte !== TAB && (byte !== RETURN || load<u8>(at, 1) !== NEWLINE)) return at;
    at++;
  }
}

/** The first `stop`, or the first byte that plain text does not have: one of `<>&`, a control, or the start of U+FFFE. */
function endOfText(start: usize, stop: u8): usize {
  let at = start;
  while (true) {
    const bytes = v128.load(at);
    const brackets = i8x16.eq(v128.or(bytes, i8x16.splat(2)), i8x16.splat(GREATER));
    const rare = v128.or(i8x16.eq(bytes, i8x16.splat(38)), i8x16.eq(bytes, i8x16.splat(-17)));
    const controls = i8x16.eq(bytes, i8x16.min_u(bytes, v128.load(LAST_CONTROLS)));
    const found = i8x16.bitmask(
      v128.or(v128.or(brackets, rare), v128.or(controls, i8x16.eq(bytes, i8x16.splat(stop)))),
    );
    if (found !== 0) return at + ctz(found);
    at += 16;
  }
}

function isLetter(at: usize): bool {
  return <u32>(load<u8>(at) | 32) - 97 < 26 || load<u8>(at) === 95;
}

function endOfName(start: usize): usize {
  localName = start;
  if (!inline.always(isLetter(start))) return start;
  let at = start + 1;
  while (true) {
    while (inline.always(isLetter(at))) at++;
    const byte = load<u8>(at);
    if (byte === COLON) localName = at + 1;
    else if (digitAt(at) > 9 && byte !== 45 && byte !== 46) return at;
    at++;
  }
}
