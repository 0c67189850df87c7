import { createRandom } from '../../dist/src/base/random.js';
import { SHAPES } from '../../dist/src/geometry/samples.js';

export function sampleCoordinates(shape, count) {
  const random = createRandom(1);
  const coordinates = new Float64Array(2 * count);
  for (let i = 0; i < count; i++) coordinates.set(SHAPES[shape](random), 2 * i);
  return coordinates;
}
