export function element<Kind extends HTMLElement = HTMLElement>(id: string): Kind {
  return document.getElementById(id) as Kind;
}

export type Palette = Record<'ground' | 'line' | 'ink' | 'dim' | 'alarm' | 'accent', string>;

/** A canvas cannot read the style sheet's colours, so they are resolved on an element. */
export function readPalette(): Palette {
  const probe = document.body.appendChild(document.createElement('i'));
  const colours = ['ground', 'line', 'ink', 'dim', 'alarm', 'accent'].map((name) => {
    probe.style.color = `var(--${name})`;
    return [name, getComputedStyle(probe).color];
  });
  probe.remove();
  return Object.fromEntries(colours);
}

/** Clears a canvas, and gives its pen, which measures in CSS pixels. */
export function penOf(canvas: HTMLCanvasElement): CanvasRenderingContext2D {
  const [width, height] = [canvas.clientWidth, canvas.clientHeight].map((size) => Math.round(size * devicePixelRatio));
  if (canvas.width !== width || canvas.height !== height) Object.assign(canvas, { width, height });
  const pen = canvas.getContext('2d') as CanvasRenderingContext2D;
  pen.reset();
  pen.scale(devicePixelRatio, devicePixelRatio);
  return Object.assign(pen, { font: '11px system-ui, sans-serif', lineJoin: 'round', lineCap: 'round' });
}
