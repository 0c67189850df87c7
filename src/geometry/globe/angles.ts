// Sines by Taylor series, which are several times as fast as those of `Math`, and give the same bits in every runtime.
// The kernel is compiled from this file too, so it keeps to what AssemblyScript has.

export const RADIANS: number = Math.PI / 180;

/** Up to this many radians, about 127 km, the first term that is left out is below 10⁻¹⁸ of the result. */
export const SMALL_ANGLE: number = 0.02;

export function smallSine(angle: number): number {
  const square = angle * angle;
  return angle * (1 - square * (1 / 6 - square * (1 / 120 - square * (1 / 5040))));
}

/** 1 − cos, without the loss of digits that the subtraction would bring. */
export function smallVersine(angle: number): number {
  const square = angle * angle;
  return square * (1 / 2 - square * (1 / 24 - square * (1 / 720 - square * (1 / 40320))));
}

/** Up to 45°, the first term that is left out is below 10⁻¹⁸. */
export function sine(angle: number): number {
  const square = angle * angle;
  const late =
    square * (1 / 39916800 - square * (1 / 6227020800 - square * (1 / 1307674368000 - square * (1 / 355687428096000))));
  return angle - angle * square * (1 / 6 - square * (1 / 120 - square * (1 / 5040 - square * (1 / 362880 - late))));
}

/** Likewise. */
export function versine(angle: number): number {
  const square = angle * angle;
  const late =
    square * (1 / 3628800 - square * (1 / 479001600 - square * (1 / 87178291200 - square * (1 / 20922789888000))));
  return square * (1 / 2 - square * (1 / 24 - square * (1 / 720 - square * (1 / 40320 - late))));
}

export function sineOfLatitude(degrees: number): number {
  if (Math.abs(degrees) <= 45) return sine(degrees * RADIANS);
  const size = cosineOfLatitude(90 - Math.abs(degrees));
  return degrees < 0 ? -size : size;
}

export function cosineOfLatitude(degrees: number): number {
  const size = Math.abs(degrees);
  if (size > 45) return sine((90 - size) * RADIANS);
  return -versine(size * RADIANS) + 1;
}
