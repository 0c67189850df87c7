// The usual coordinate: up to 7 digits, a mark and some places. It is read with no loop, by a table of all its forms.

import { current } from './current';
import { digitLanes } from './lanes';
import { DECIMAL_FORMS } from './memory';
import { countDigits, foldDigits, tenTo } from './numbers';

const MOST_WHOLE: i32 = 7;
const LONGEST: i32 = 16;

@unmanaged
class Form {
  /** The lanes that put the digits at the end of a vector, without the mark. */
  order: v128;
  /** For a positive number, and then for a negative one. It is 0 where the mark has no digit on one side. */
  divisor: f64;
  negativeDivisor: f64;
}

function formOf(whole: i32, length: i32): usize {
  return DECIMAL_FORMS + ((<usize>(length * (MOST_WHOLE + 1) + whole)) << 5);
}

export function prepareDecimals(): void {
  for (let whole = 1; whole <= MOST_WHOLE; whole++) {
    for (let length = whole + 2; length <= LONGEST; length++) {
      const form = formOf(whole, length);
      for (let lane = 0; lane < 16; lane++) {
        const digit = lane - 17 + length;
        store<u8>(form + lane, digit < 0 ? 128 : digit + i32(digit >= whole));
      }
      changetype<Form>(form).divisor = <f64>tenTo(length - whole - 1);
      changetype<Form>(form).negativeDivisor = -(<f64>tenTo(length - whole - 1));
    }
  }
}

/**
 * It is exact for up to 14 digits, since IEEE 754 rounds the quotient of two exact operands correctly. A longer one is read
 * only while `current.rough`: only 15 digits are converted, so it is off by less than 10^-8 and one rounding. Gives the address
 * after the digits, where an exponent may yet follow, or 0 for any other form.
 */
export function readDecimal(start: usize, mark: u32, out: usize): usize {
  const negative = <usize>(load<u8>(start) === 45);
  const at = start + negative;
  const others = ~inline.always(digitLanes(at));
  const whole = ctz(others);
  const length = ctz(others & (others - 1));
  if (whole > MOST_WHOLE) return 0;
  if (<u32>load<u8>(at + whole) !== mark) return 0;
  let end = at + length;
  if (length === LONGEST) {
    const more = inline.always(countDigits(end));
    if (more === 16) return 0;
    if (!current.rough) return 0;
    end += more;
  }
  const form = formOf(whole, length);
  const divisor = form + (negative << 3);
  if (load<u64>(divisor, offsetof<Form>('divisor')) === 0) return 0;
  const order = changetype<Form>(form).order;
  store<f64>(out, <f64>(<i64>inline.always(foldDigits(at, order))) / load<f64>(divisor, offsetof<Form>('divisor')));
  return end;
}
