// The reports of gpsd, as its gpsd_json(5) page lists them.

const CLASSES = /^(TPV|SKY|GST|ATT|IMU|TOFF|PPS|OSC|RAW|SUBFRAME|AIS|RTCM[23]|VERSION|DEVICES?|WATCH|POLL|ERROR)$/;

/** Asks a gpsd for its reports. */
export const WATCH = '?WATCH={"enable":true,"json":true};\n';

export function isReport(record: unknown): boolean {
  const kind = Object(record).class;
  return typeof kind === 'string' && CLASSES.test(kind);
}

/** AIS reports hold the positions of other ships, and modes 0 and 1 may repeat a stale one. */
export function isFix(report: unknown): boolean {
  const { class: kind, mode } = Object(report);
  return kind === 'TPV' && !(Number(mode) < 2);
}
