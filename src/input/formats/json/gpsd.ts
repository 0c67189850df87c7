// The reports of gpsd, as its gpsd_json(5) page lists them.

import type { Place } from '../../place.ts';
import { pin } from '../../place.ts';
import type { PointSink } from '../../record-reader.ts';
import { NO_POSITION } from '../../record-reader.ts';

const CLASSES = /^(TPV|SKY|GST|ATT|IMU|TOFF|PPS|OSC|RAW|SUBFRAME|AIS|RTCM[23]|VERSION|DEVICES?|WATCH|POLL|ERROR)$/;

/** Asks a gpsd for its reports. */
export function watchCommand(device: string): string {
  // A device is a path, whose first slash the URL may have taken, or else a URL of its own.
  const only = device === '' ? undefined : /^(\/|\w+:)/.test(device) ? device : `/${device}`;
  return `?WATCH=${JSON.stringify({ enable: true, json: true, device: only })};\n`;
}

export function isReport(record: unknown): boolean {
  const kind = Object(record).class;
  return typeof kind === 'string' && CLASSES.test(kind);
}

/** AIS reports hold the positions of other ships, and modes 0 and 1 may repeat a stale one. */
export function isFix(report: unknown): boolean {
  const { class: kind, mode } = Object(report);
  return kind === 'TPV' && !(Number(mode) < 2);
}

const MOST_DEVICES = 10_000;

/** Makes one record of a device's reports of one time. gpsd sends one for each sentence that adds to the fix. */
export class GpsdFixes {
  private readonly sink: PointSink;
  /** For each device, its latest time, and the place of that time's first report while none had a position. */
  private readonly latest = new Map<unknown, { time: unknown; unplaced?: Place }>();

  constructor(sink: PointSink) {
    this.sink = sink;
  }

  /** True if this report is the one that gives its record a position. It skips the records that have none. */
  isFirstPosition(report: object, place: Place): boolean {
    const { class: kind, device, time, lat, lon } = report as Record<string, unknown>;
    const placed = isFix(report) && (lat !== undefined || lon !== undefined);
    if (kind !== 'TPV' || time == null) return placed || this.sink.skip('no-position', NO_POSITION, place);
    const last = this.latest.get(device);
    if (last && last.time === time) {
      if (!last.unplaced || !placed) return false;
      last.unplaced = undefined;
      return true;
    }
    if (last?.unplaced) this.sink.skip('no-position', NO_POSITION, last.unplaced);
    if (!last && this.latest.size === MOST_DEVICES) this.flush();
    this.latest.set(device, { time, unplaced: placed ? undefined : pin(place) });
    return placed;
  }

  flush(): void {
    for (const { unplaced } of this.latest.values()) if (unplaced) this.sink.skip('no-position', NO_POSITION, unplaced);
    this.latest.clear();
  }
}
