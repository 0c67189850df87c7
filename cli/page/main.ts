import { drawChart } from './chart.ts';
import { connect } from './connection.ts';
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

function choose(id: string | undefined): void {
  model.chosen = id;
  model.marked = undefined;
  map.camera.follow();
  redraw();
}

function onPick(list: string, pick: (value: string) => void): void {
  element(list).addEventListener('click', ({ target }) => {
    const value = (target as HTMLElement).closest('button')?.value;
    if (value !== undefined) pick(value);
  });
}

function showDetails({ offsetX: x, offsetY: y }: PointerEvent): void {
  const [box, stage] = [element('details'), element('stage')];
  const textContent = map.detailsAt([x, y]);
  Object.assign(box, { textContent, hidden: textContent === undefined }).style.left = '0';
  box.style.left = `${Math.max(Math.min(x + 14, stage.clientWidth - box.offsetWidth - 4), 0)}px`;
  box.style.top = `${y > box.offsetHeight + 18 ? y - box.offsetHeight - 14 : y + 14}px`;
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
onPick('keys', (id) => choose(id === model.chosen ? undefined : id));
onPick('zones', (name) => map.goToZone(name));
onPick('alerts', (place) => {
  const point = JSON.parse(place);
  model.marked = point;
  map.goTo(point);
  element('map').scrollIntoView({ block: 'nearest' });
  redraw();
});
for (const name of ['pointermove', 'pointerdown'] as const) element('map').addEventListener(name, showDetails);
element('map').addEventListener('pointerleave', ({ pointerType }) => {
  element('details').hidden ||= pointerType === 'mouse';
});
for (const name of ['change', 'resize']) addEventListener(name, () => redraw());
connect(model, redraw);
