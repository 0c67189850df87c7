// Most feeds write each record in one way. Its shape is then a list of steps, each of which matches up to 16 bytes of
// names and punctuation at once, and reads or passes one value.

import { readScalar, skipScalar } from './json-values';
import { SHAPE, SHAPE_BYTES } from './memory';
import { END, hasText, NOTHING, NUMBER, SKIP, STEP_BYTES, Step, stepAfter } from './program';
import { takeNumber } from './record';

/** While a shape is being learnt: where its next step goes, and where the text before that step starts. */
let next: usize = 0;
let constant: usize = 0;

/** Gives the address after a record of the learnt shape, or 0. */
export function readShape(start: usize): usize {
  let at = start;
  let step = changetype<Step>(SHAPE - STEP_BYTES);
  while (true) {
    step = inline.always(stepAfter(step));
    if (!inline.always(hasText(step, at))) return 0;
    at += step.length;
    const action = step.action;
    let end: usize = 0;
    if (action === NUMBER) end = inline.always(takeNumber(step, at, false));
    else if (action === END) return at;
    else if (action === SKIP) end = inline.always(skipScalar(at));
    else if (action === NOTHING) continue;
    if (end === 0) {
      end = action === SKIP ? 0 : readScalar(step, at);
      if (end === 0) return 0;
    }
    if (step.again) continue;
    at = end;
  }
}

export function startShape(start: usize): void {
  next = SHAPE;
  constant = start;
}

export function isLearning(): bool {
  return next !== 0;
}

/** The record has a value from `start` to `end`, which `steps` read unless that is 0. */
export function addValue(start: usize, end: usize, steps: usize): void {
  if (steps === 0) addStep(start, SKIP, 0);
  for (let model = steps; model !== 0; model = changetype<Step>(model).again ? model + STEP_BYTES : 0) {
    addStep(start, changetype<Step>(model).action, model);
  }
  constant = end;
}

/** True if the shape has fitted. An `end` of 0 gives it up. */
export function endShape(end: usize): bool {
  if (end !== 0) addStep(end, END, 0);
  const isWhole = next !== 0 && end !== 0;
  next = 0;
  return isWhole;
}

function addStep(textEnd: usize, action: u8, model: usize): void {
  while (textEnd - constant > 16) writeStep(16, NOTHING, 0);
  writeStep(textEnd - constant, action, model);
}

function writeStep(length: usize, action: u8, model: usize): void {
  const text = v128.load(constant);
  constant += length;
  if (next === SHAPE + SHAPE_BYTES) next = 0;
  if (next === 0) return;
  const step = changetype<Step>(next);
  if (model !== 0) memory.copy(next, model, STEP_BYTES);
  else step.again = false;
  step.text = text;
  step.length = <u8>length;
  step.lanes = (1 << (<i32>length)) - 1;
  step.action = action;
  next += STEP_BYTES;
}
