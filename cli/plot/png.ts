import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { initWasm, Resvg } from '@resvg/resvg-wasm';
import type { Session } from '../session.ts';

/** The plot is then 2,400 pixels wide, which is 300 dots an inch across a page. */
const ZOOM = 2.5;

/** The scripts that the font has. */
const DRAWABLE =
  /^[\p{sc=Latin}\p{sc=Greek}\p{sc=Cyrillic}\p{sc=Armenian}\p{sc=Georgian}\p{sc=Hebrew}\p{sc=Arabic}\P{L}]*$/u;

/** It brings its own font, so that the picture is the same on a server that has none. */
export async function toPng(svg: string, onNotice: Session['onNotice']): Promise<Uint8Array> {
  if (!DRAWABLE.test(svg.replaceAll('µ', '')))
    onNotice(
      "the PNG's font lacks some letters of the names; --plot an .svg, which uses the viewer's fonts",
      'warning',
    );
  await initWasm(readFileSync(require.resolve('@resvg/resvg-wasm/index_bg.wasm')));
  const font = { fontBuffers: [readFileSync(join(__dirname, 'plot-font.ttf'))] };
  return new Resvg(svg, { font, fitTo: { mode: 'zoom', value: ZOOM } }).render().asPng();
}
