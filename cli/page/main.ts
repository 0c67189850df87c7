import { drawChart } from './chart.ts';
import { element, type Palette, readPalette } from './dom.ts';
import { MapView } from './map.ts';
import { Model } from './model.ts';
import { showFigures, showLists } from './panels.ts';

const model: Model = new Model();
const map: MapView = new MapView(model, () => redraw(false));
let palette: Palette = readPalette();
/** What the next frame must draw, if one is asked for. */
let due: 'map' | 'all' | undefined;

function redraw(all = true): void {
  if (!due) requestAnimationFrame(draw);
  due = all ? 'all' : (due ?? 'map');
}

function draw(): void {
  const all = due === 'all';
  due = undefined;
  if (all) {
    showFigures(model);
    showLists(model);
    drawChart(model, palette);
  }
  map.draw(palette);
  element('fit').ariaPressed = String(map.camera.following);
}

function connect(): void {
  const events = new EventSource('events');
  events.addEventListener('start', ({ data }) => {
    model.connected = true;
    model.restart(JSON.parse(data));
  });
  events.addEventListener('message', ({ data }) => {
    const record = JSON.parse(data);
    model.add(record);
    if (record.type === 'alert') redraw();
  });
  events.addEventListener('tick', ({ data }) => {
    model.board.tick(JSON.parse(data));
    redraw();
  });
  // A browser gives up for good after an answer such as a proxy's 502.
  events.addEventListener('error', () => {
    model.connected = false;
    events.close();
    setTimeout(connect, 1000);
    redraw();
  });
}

function choose(id: string | undefined): void {
  model.chosen = id;
  map.camera.follow();
  redraw();
}

function repaint(): void {
  palette = readPalette();
  redraw();
}

const prefersDark: MediaQueryList = matchMedia('(prefers-color-scheme: dark)');
prefersDark.addEventListener('change', repaint);
element('theme').addEventListener('click', () => {
  const { style } = document.documentElement;
  style.colorScheme = (style.colorScheme ? style.colorScheme === 'dark' : prefersDark.matches) ? 'light' : 'dark';
  repaint();
});
element('fit').addEventListener('click', () => choose(model.chosen));
element('filter').addEventListener('input', () => {
  model.filter = element<HTMLInputElement>('filter').value.trim().toLowerCase();
  choose(undefined);
});
for (const list of ['keys', 'alerts']) {
  element(list).addEventListener('click', ({ target }) => {
    const id = (target as HTMLElement).closest('button')?.value;
    if (id !== undefined) choose(id === model.chosen ? undefined : id);
  });
}
for (const name of ['change', 'resize']) addEventListener(name, () => redraw());
connect();
