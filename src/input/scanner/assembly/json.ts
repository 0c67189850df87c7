// JSON records (RFC 8259) of any shape. All of a record is checked, and only the values that the nodes lead to are read.
import { COLON, COMMA, NEWLINE, OPEN_ARRAY, OPEN_OBJECT, QUOTE, RETURN, SPACE, TAB } from './characters';
import { current } from './current';
import { addValue, endShape, isLearning, readShape, startShape } from './json-shape';
import { NULL, plainEnd, readScalar, skipEscapes, skipScalar } from './json-values';
import { childNamed, FLAT, FORBIDDEN, NAMED, Node, Step, stepAfter, TEXT, TYPE } from './program';

const DEEPEST: i32 = 32;

/** A shape gains one point of credit for a record that it fits, up to so many, and loses two for one that it does not. */
const MOST_CREDIT: i32 = 32;

/** After a shape has lost its credit, so many records are read without one. */
const REST: i32 = 256;

let root: usize = 0;
/** True for the elements of an array, and false for a record on each line. */
let inArray: bool = false;
let spansLines: bool = false;

/** A bit for each node that the record has had. */
let met: u64 = 0;
let credit: i32 = 0;
let resting: i32 = 0;
let linesOfShape: i32 = 0;

export function configureJson(rootNode: usize, elements: bool, severalLines: bool): void {
  if (severalLines !== spansLines) credit = 0;
  root = rootNode;
  inArray = elements;
  spansLines = severalLines;
}

/** Gives the address after a record and the newline or comma that follows it, or 0. */
export function readJson(start: usize): usize {
  if (credit > 0) {
    const end = inline.always(readShape(start));
    if (end !== 0) {
      credit = min(credit + 1, MOST_CREDIT);
      current.filled = current.columns;
      current.lines += linesOfShape;
      return end;
    }
    credit -= 2;
    if (credit <= 0) resting = REST;
  }
  return readAnyShape(start);
}

function readAnyShape(start: usize): usize {
  const learns = credit <= 0 && --resting < 0;
  if (learns) startShape(start);
  met = 0;
  const first = skipBlanks(start);
  const linesBefore = current.firstLine;
  current.firstLine = current.lines;
  let end: usize = isContainer(first) ? readContainer(first, root, 0) : 0;
  if (end !== 0) end = skipBlanks(end);
  if (end !== 0) end = load<u8>(end) === (inArray ? COMMA : NEWLINE) ? end + 1 : 0;
  if (!inArray) current.lines++;
  else if (end !== 0) end = skipBlanks(end);
  if (learns && endShape(current.filled === current.columns && current.firstLine === linesBefore ? end : 0)) {
    credit = 8;
    linesOfShape = current.lines - linesBefore;
  } else if (learns) resting = 8;
  return end;
}

function skipBlanks(start: usize): usize {
  return load<u8>(start) > SPACE ? start : skipSomeBlanks(start);
}

function skipSomeBlanks(start: usize): usize {
  let at = start;
  while (true) {
    const byte = load<u8>(at);
    if (byte === NEWLINE && spansLines) current.lines++;
    else if (byte !== SPACE && byte !== TAB && byte !== RETURN) return at;
    at++;
  }
}

function isContainer(at: usize): bool {
  return (load<u8>(at) | 32) === OPEN_OBJECT;
}

/** `node` is 0 where nothing is wanted. */
function readContainer(start: usize, node: usize, depth: i32): usize {
  const isArray = load<u8>(start) === OPEN_ARRAY;
  const flags: u8 = node === 0 ? 0 : changetype<Node>(node).flags;
  if (depth === DEEPEST || (flags & (isArray ? NAMED : FLAT)) !== 0) return 0;
  const close = load<u8>(start) + 2;
  let at = inline.always(skipBlanks(start + 1));
  if (load<u8>(at) === close) return at + 1;
  let index = 0;
  while (true) {
    let child: usize = 0;
    if (isArray) {
      if (node !== 0) child = childAt(changetype<Node>(node), index);
      if ((flags & FLAT) !== 0 && inline.always(isContainer(at))) return 0;
    } else {
      if (load<u8>(at) !== QUOTE) return 0;
      let end = inline.always(plainEnd(at));
      if (load<u8>(end) !== QUOTE) {
        // With escapes it may be any name.
        end = node === 0 ? skipEscapes(end) : 0;
        if (end-- === 0) return 0;
      } else if (node !== 0) child = inline.always(childNamed(changetype<Node>(node), at + 1, end - at - 1));
      at = inline.always(skipBlanks(end + 1));
      if (load<u8>(at) !== COLON) return 0;
      at = inline.always(skipBlanks(at + 1));
    }

    if (child !== 0) at = readWanted(at, changetype<Node>(child), depth + 1);
    else if (inline.always(isContainer(at))) at = readContainer(at, 0, depth + 1);
    else {
      const end = inline.always(skipScalar(at));
      if (inline.always(isLearning()) && end !== 0) addValue(at, end, 0);
      at = end;
    }
    if (at === 0) return 0;
    at = inline.always(skipBlanks(at));
    if (load<u8>(at) !== COMMA) return load<u8>(at) === close ? at + 1 : 0;
    at = inline.always(skipBlanks(at + 1));
    index++;
  }
}

function childAt(parent: Node, index: i32): usize {
  let address = parent.firstChild;
  while (address !== 0 && changetype<Node>(address).index !== index) address = changetype<Node>(address).sibling;
  return address;
}

function readWanted(start: usize, node: Node, depth: i32): usize {
  const bit = (<u64>1) << node.number;
  // Of two members with one name, only the later counts.
  if ((met & bit) !== 0 || (node.flags & FORBIDDEN) !== 0) return 0;
  met |= bit;
  if (inline.always(isContainer(start)))
    return node.steps === 0 ? readContainer(start, changetype<usize>(node), depth) : 0;
  if ((node.flags & TYPE) !== 0 && mayBeCollection(start)) return 0;
  if (node.steps === 0) {
    // Such a value stays constant text in a shape.
    return node.firstChild === 0 || load<u32>(start) === NULL ? skipScalar(start) : 0;
  }

  const isNull = load<u32>(start) === NULL;
  const isEmpty = load<u16>(start) === 0x2222;
  let end: usize = 0;
  for (let step = changetype<Step>(node.steps); ; step = stepAfter(step)) {
    const column: u32 = 1 << (<u32>step.column);
    const isBlank = isNull || (isEmpty && step.action !== TEXT);
    const ended = isBlank ? start + (isNull ? 4 : 2) : readScalar(step, start);
    if (ended === 0 || (end !== 0 && ended !== end)) return 0;
    end = ended;
    if (isBlank) current.blank |= column;
    else current.filled |= column;
    if (!step.again) break;
  }
  if (inline.always(isLearning())) addValue(start, end, node.steps);
  return end;
}

function mayBeCollection(start: usize): bool {
  if (load<u8>(start) !== QUOTE) return false;
  const end = plainEnd(start);
  // "Feat…", of 17 letters
  return load<u8>(end) !== QUOTE || (end - start === 18 && load<u32>(start, 1) === 0x74616546);
}
