// What the page says of a key and of an alert.
import type { KeyStatus } from '../../src/engine/alerts.ts';
import type { Point } from '../../src/geometry/points.ts';
import { keyId } from '../../src/model/key.ts';
import type { AlertRecord, RunningRecord } from '../../src/model/records.ts';
import { areaText, keyText, latitude, lengthText, longitude } from '../../src/output/labels.ts';
import type { Model } from './model.ts';

export const WHOLE: Intl.NumberFormat = new Intl.NumberFormat('en');

export function ago(time: number | undefined, now: number): string {
  if (time === undefined) return '';
  const seconds = Math.round((now - time) / 1000);
  if (seconds < -60 || seconds >= 86_400) return new Date(time).toLocaleDateString();
  if (seconds < 2) return 'now';
  return seconds < 60
    ? `${seconds} s ago`
    : seconds < 3600
      ? `${Math.floor(seconds / 60)} min ago`
      : `${Math.floor(seconds / 3600)} h ago`;
}

export function whereabouts(status: KeyStatus | undefined): string {
  return [...(status?.outside ? ['outside'] : []), ...(status?.zones ?? [])].join(', ');
}

export function isAlarm({ event, zone }: AlertRecord): boolean {
  return event !== 'enter' && zone === undefined;
}

export function alertText({ event, zone, distance, geo }: AlertRecord): string {
  if (zone !== undefined) return `${event} ${zone}`;
  return event === 'enter' ? 'back in its fence' : `${event}, ${lengthText(distance, geo)}`;
}

export function alertDetails(alert: AlertRecord): string {
  const { key, time, point, geo } = alert;
  return linesOf(
    `${keyText(key)}: ${alertText(alert)}`,
    time && new Date(time).toLocaleString(),
    placeText(point, geo),
  );
}

export function keyDetails({ key, count, area, geo }: RunningRecord, model: Model): string {
  const status = model.statusOf(key);
  const trailing = model.board.trailing.get(keyId(key));
  return linesOf(
    keyText(key),
    whereabouts(status),
    status?.point && placeText(status.point, geo),
    status?.seen !== undefined && `Last seen ${new Date(status.seen).toLocaleString()}`,
    `${WHOLE.format(count)} points in ${areaText(area, geo)}`,
    trailing && `The latest ${WHOLE.format(trailing.count)} in ${areaText(trailing.area, geo)}`,
  );
}

function placeText([x, y]: Point, geo: boolean | undefined): string {
  return geo ? `${latitude(Number(y.toFixed(5)))} ${longitude(Number(x.toFixed(5)))}` : `${x}, ${y}`;
}

function linesOf(...lines: (string | false | undefined)[]): string {
  return lines.filter(Boolean).join('\n');
}
