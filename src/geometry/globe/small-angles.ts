// Taylor series, which are several times as fast as the functions of `Math`.

/** Up to this many radians, about 127 km, the first term that is left out is below 10⁻¹⁸ of the result. */
export const SMALL_ANGLE = 0.02;

export function smallSine(angle: number): number {
  const square = angle * angle;
  return angle * (1 - square * (1 / 6 - square * (1 / 120 - square * (1 / 5040))));
}

/** 1 − cos, without the loss of digits that the subtraction would bring. */
export function smallVersine(angle: number): number {
  const square = angle * angle;
  return square * (1 / 2 - square * (1 / 24 - square * (1 / 720 - square * (1 / 40320))));
}
