// The figures and the lists. A key reaches the page only through `textContent`.
import type { Key } from '../../src/model/key.ts';
import { keyId } from '../../src/model/key.ts';
import { createStats, skippedTotal } from '../../src/model/stats.ts';
import { areaText, keyText, short } from '../../src/output/labels.ts';
import { element } from './dom.ts';
import type { Model } from './model.ts';
import { ago, alertDetails, alertText, isAlarm, keyDetails, WHOLE, whereabouts } from './wording.ts';

const MOST_ROWS = 100;

interface Row {
  /** What a click on it picks. */
  readonly value: string;
  readonly colour: string;
  readonly cells: readonly [string, string, string];
  readonly title?: string;
  readonly alarm?: boolean;
}

export function showFigures({ board, connected, start, geo }: Model): void {
  const { stats = createStats(), rate = 0, ended, sources = [] } = board.latest ?? {};
  const down = connected ? sources.filter((source) => !source.connected) : [];
  const [className, textContent] = !connected
    ? ['lost', 'Reconnecting']
    : ended
      ? ['', 'Input ended']
      : down.length > 0
        ? ['lost', 'Source down']
        : ['live', 'Live'];
  const outage = down.map(({ name, cause }) => `${name}: ${cause}`).join('; ');
  if (element('outage').textContent !== outage)
    Object.assign(element('outage'), { textContent: outage, hidden: outage === '' });
  if (element('status').textContent !== textContent) Object.assign(element('status'), { className, textContent });
  element('points').textContent = WHOLE.format(stats.points);
  element('rate').textContent = short(rate);
  element('key-count').textContent = WHOLE.format(board.running.size);
  Object.assign(element('outside'), {
    textContent: WHOLE.format(board.outside),
    className: board.outside > 0 ? 'alarm' : '',
  });
  Object.assign(element('outside').parentElement ?? {}, {
    hidden: !board.backdrop.outlines.some(({ zone }) => zone === undefined),
  });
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
  showKeys(model);
  showAlerts(model);
  showZones(model);
  const sources = (model.board.latest?.sources ?? []).map(({ name, connected, cause }): Row => {
    const colour = connected ? 'var(--good)' : 'var(--alarm)';
    return {
      value: name,
      colour,
      cells: [name, '', connected ? 'connected' : 'down'],
      title: cause,
      alarm: !connected,
    };
  });
  fill(element('sources'), sources);
}

/** Keys that are outside come first. */
function showKeys(model: Model): void {
  const { board, geo } = model;
  const isOutside = ({ key }: { key?: Key }): boolean => model.statusOf(key)?.outside ?? false;
  const matching = [...board.running.values()].filter(({ key }) => model.matches(key));
  const keys =
    board.outside > 0 ? [...matching.filter(isOutside), ...matching.filter((key) => !isOutside(key))] : matching;
  const rows = keys.slice(0, MOST_ROWS).map((record): Row => {
    const { key, area } = record;
    const status = model.statusOf(key);
    return {
      value: keyId(key),
      colour: model.colourOf(key),
      cells: [
        keyText(key),
        whereabouts(status) || areaText(area, geo),
        ago(status?.seen, board.latest?.time ?? Date.now()),
      ],
      title: keyDetails(record, model),
      alarm: status?.outside,
    };
  });
  fill(element('keys'), rows, model.chosen);
  element('more').textContent =
    keys.length > MOST_ROWS ? `and ${WHOLE.format(keys.length - MOST_ROWS)} more; filter to find them` : '';
}

function showAlerts(model: Model): void {
  const rows = model.alerts.map((alert): Row => {
    const { key, time, point } = alert;
    return {
      value: JSON.stringify(point),
      colour: model.colourOf(key),
      cells: [keyText(key), alertText(alert), time ? new Date(time).toLocaleTimeString() : ''],
      title: alertDetails(alert),
      alarm: isAlarm(alert),
    };
  });
  fill(element('alerts'), rows, JSON.stringify(model.marked));
  element('alerts-section').hidden = model.board.alerts.length + model.board.backdrop.outlines.length === 0;
}

/** The fullest come first. */
function showZones({ board }: Model): void {
  const zones = [...board.occupants].sort(([, a], [, b]) => b.length - a.length);
  const rows = zones.slice(0, MOST_ROWS).map(([name, keys]): Row => {
    const names = keys.slice(0, MOST_ROWS).map(keyText).join(', ');
    return { value: name, colour: 'var(--dim)', cells: [name, names, WHOLE.format(keys.length)], title: names };
  });
  fill(element('zones'), rows);
  element('zones-section').hidden = zones.length === 0;
}

/** Rows are reused, so that a click or the focus outlasts an update. */
function fill(list: HTMLElement, rows: readonly Row[], picked?: string): void {
  while (list.children.length > rows.length) list.lastElementChild?.remove();
  for (const [i, { value, colour, cells, title, alarm }] of rows.entries()) {
    const button = (list.children[i] as HTMLButtonElement | undefined) ?? list.appendChild(createRow());
    const [swatch, ...texts] = Array.from(button.children) as HTMLElement[];
    Object.assign(button, { value, title: title || cells[0], className: alarm ? 'row alarm' : 'row' });
    button.ariaPressed = String(value === picked);
    swatch.style.background = colour;
    for (const [at, text] of cells.entries()) if (texts[at].textContent !== text) texts[at].textContent = text;
  }
}

function createRow(): HTMLButtonElement {
  const button = document.createElement('button');
  button.append(...Array.from({ length: 4 }, () => document.createElement('span')));
  return button;
}
