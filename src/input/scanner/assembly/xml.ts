// The points of GPX and TCX: an element with its attributes and the elements within it. Entities, comments, names that are
// not ASCII and whatever else is rare in a point are left to the general reader.
import { LAST_CONTROLS, NEWLINE, QUOTE, RETURN, SPACE, TAB } from './lanes';
import { digitAt } from './numbers';
import { childNamed, FORBIDDEN, Node, Step, sameBytes, stepAfter, TEXT, TIME } from './program';
import { addressOf, current, takeNumber } from './record';
import { intern } from './texts';
import { readTime } from './times';

const DEEPEST: i32 = 8;
const MOST_ELEMENTS: i32 = 100;
const APOSTROPHE: u8 = 39;
const SLASH: u8 = 47;
const COLON: u8 = 58;
const LESS: u8 = 60;
const EQUALS: u8 = 61;
const GREATER: u8 = 62;

/** The first has the name of a point, and the elements as its children. The children of the second are the attributes. */
let elements: Node = changetype<Node>(0);
let attributes: Node = changetype<Node>(0);
let elementsMet: i32 = 0;
/** Where the last name starts that was read, without its prefix. */
let localName: usize = 0;

export function configureXml(elementsNode: usize, attributesNode: usize): void {
  elements = changetype<Node>(elementsNode);
  attributes = changetype<Node>(attributesNode);
}

/** Gives the address after the next point, or 0. */
export function readPoint(start: usize): usize {
  const tag = skipBlanks(start);
  if (load<u8>(tag) !== LESS) return 0;
  const nameEnd = endOfName(tag + 1);
  if (nameEnd - tag - 1 !== elements.length || !sameBytes(tag + 1, elements.name, elements.length)) return 0;
  elementsMet = 0;
  return readElement(tag + 1, nameEnd, 0, 0);
}

/** Reads on from an element's name. `node` is 0 unless its text is wanted. */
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
      return node === 0 || readValue(changetype<Node>(node), text, tag) ? tag + length + 3 : 0;
    }
    const innerEnd = inline.always(endOfName(tag + 1));
    const inner = inline.always(childNamed(elements, localName, innerEnd - localName));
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
  let step = changetype<Step>(node.steps);
  while (true) {
    const column: u32 = 1 << (<u32>step.column);
    const out = inline.always(addressOf(step));
    if (last === start || (current.filled & column) !== 0) return false;
    current.filled |= column;
    if (step.action === TEXT) {
      if (load<u8>(start) >= 128 || load<u8>(last - 1) >= 128 || !intern(start, last, out)) return false;
    } else if ((step.action === TIME ? readTime(start, true, out) : takeNumber(step, start, 46, true)) !== last)
      return false;
    if (!step.again) return true;
    step = stepAfter(step);
  }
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
