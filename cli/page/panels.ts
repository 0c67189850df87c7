// The figures and the lists. A key reaches the page only through `textContent`.
import type { Key } from '../../src/model/key.ts';
import { keyId } from '../../src/model/key.ts';
import { createStats, skippedTotal } from '../../src/model/stats.ts';
import { areaText, keyText, lengthText, short } from '../../src/output/plot/labels.ts';
import { element } from './dom.ts';
import type { Model } from './model.ts';

const MOST_ROWS = 100;

const WHOLE: Intl.NumberFormat = new Intl.NumberFormat('en');

interface Row {
  readonly key: Key | undefined;
  readonly cells: readonly [string, string];
  readonly alarm: boolean;
}

export function showFigures({ board, connected, start, geo }: Model): void {
  const { stats = createStats(), rate = 0, ended } = board.latest ?? {};
  const [className, textContent] = !connected
    ? ['lost', 'Reconnecting']
    : ended
      ? ['', 'Input ended']
      : ['live', 'Live'];
  if (element('status').textContent !== textContent) Object.assign(element('status'), { className, textContent });
  element('points').textContent = WHOLE.format(stats.points);
  element('rate').textContent = short(rate);
  element('key-count').textContent = WHOLE.format(board.running.size);
  Object.assign(element('outside'), {
    textContent: WHOLE.format(board.outside.size),
    className: board.outside.size > 0 ? 'alarm' : '',
  });
  Object.assign(element('outside').parentElement ?? {}, { hidden: !start?.fences.length });
  element('skipped').textContent = WHOLE.format(skippedTotal(stats));
  element('empty').hidden = board.running.size > 0;
  const reasons = Object.entries(stats.skipped).flatMap(([reason, count]) =>
    count > 0 ? `${WHOLE.format(count)} ${reason}` : [],
  );
  const host = geo && start?.tiles?.split('/')[2];
  const credit = host && (host.endsWith('openstreetmap.org') ? '© OpenStreetMap contributors' : `Map: ${host}`);
  element('note').textContent = [reasons.length > 0 && `Skipped: ${reasons.join(', ')}`, credit]
    .filter(Boolean)
    .join(' · ');
}

export function showLists(model: Model): void {
  const { board, geo } = model;
  const keys = [...board.running.values()].filter(({ key }) => model.matches(key));
  const rows = keys.slice(0, MOST_ROWS).map(
    ({ key, count, area }): Row => ({
      key,
      cells: [WHOLE.format(count), areaText(area, geo)],
      alarm: board.outside.has(keyId(key)),
    }),
  );
  fill(element('keys'), rows, model);
  element('more').textContent =
    keys.length > MOST_ROWS ? `and ${WHOLE.format(keys.length - MOST_ROWS)} more; filter to find them` : '';

  const alerts = board.alerts.filter(({ key }) => model.shows(key)).reverse();
  const toRow = ({ key, event, distance, time }: (typeof alerts)[number]): Row => ({
    key,
    cells: [
      event === 'enter' ? event : `${event}, ${lengthText(distance, geo)}`,
      time ? new Date(time).toLocaleTimeString() : '',
    ],
    alarm: event !== 'enter',
  });
  fill(element('alerts'), alerts.map(toRow), model);
  element('alerts-section').hidden = board.alerts.length === 0 && !model.start?.fences.length;
}

/** Rows are reused, so that a click or the focus outlasts an update. */
function fill(list: HTMLElement, rows: readonly Row[], model: Model): void {
  while (list.children.length > rows.length) list.lastElementChild?.remove();
  for (const [i, { key, cells, alarm }] of rows.entries()) {
    const button = (list.children[i] as HTMLButtonElement | undefined) ?? list.appendChild(createRow());
    const [swatch, ...texts] = Array.from(button.children) as HTMLElement[];
    Object.assign(button, { value: keyId(key), title: keyText(key), className: alarm ? 'row alarm' : 'row' });
    button.ariaPressed = String(list.id === 'keys' && button.value === model.chosen);
    swatch.style.background = model.colourOf(key);
    for (const [at, text] of [keyText(key), ...cells].entries())
      if (texts[at].textContent !== text) texts[at].textContent = text;
  }
}

function createRow(): HTMLButtonElement {
  const button = document.createElement('button');
  button.append(...Array.from({ length: 4 }, () => document.createElement('span')));
  return button;
}
