// The algorithms, built with predicates that count their calls. The shipped code has no counter.
import { fileURLToPath } from 'node:url';
import { build } from 'esbuild';

const ROOT = fileURLToPath(new URL('../..', import.meta.url));

const COUNTING = `
  import * as real from './src/geometry/plane/orientation.ts';
  export const calls = { turns: 0, comparisons: 0 };
  export const orient = (a, b, c, d, e, f) => (calls.turns++, real.orient(a, b, c, d, e, f));
  export const cross = (a, b, c, d, e, f, g, h) => (calls.comparisons++, real.cross(a, b, c, d, e, f, g, h));`;

const counting = {
  name: 'counting',
  setup({ onResolve, onLoad }) {
    onResolve({ filter: /orientation\.ts$/ }, ({ namespace }) =>
      namespace === 'counting' ? undefined : { path: 'predicates', namespace: 'counting' },
    );
    onLoad({ filter: /./, namespace: 'counting' }, () => ({ contents: COUNTING, resolveDir: ROOT }));
  },
};

const contents = `
  export { createEngine } from './src/algorithms/engine.ts';
  export { calls } from './src/geometry/plane/orientation.ts';`;
const { outputFiles } = await build({
  stdin: { contents, resolveDir: ROOT },
  plugins: [counting],
  bundle: true,
  format: 'esm',
  write: false,
});
const { createEngine, calls } = await import(`data:text/javascript,${encodeURIComponent(outputFiles[0].text)}`);

/**
 * Takes a hull with no filter. `turns` are left-turn tests, less the first one of each point, which says whether it
 * belongs to the upper or the lower hull. `comparisons` are those of the search for a supporting or farthest point.
 */
export function count(coordinates, options) {
  Object.assign(calls, { turns: 0, comparisons: 0 });
  const hull = createEngine(options)(coordinates.slice());
  return {
    turns: calls.turns - (coordinates.length / 2 - 2),
    comparisons: calls.comparisons,
    vertices: hull.length / 2,
  };
}
