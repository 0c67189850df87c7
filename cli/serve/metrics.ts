import { Counter, Gauge, Registry } from 'prom-client';
import { keyText } from '../../src/output/labels.ts';
import type { Broadcast } from './broadcast.ts';

/** Past so many keys, no metric has the key as a label: a million keys would be millions of series. */
const MOST_KEYS = 1000;

export function metricsOf({ stats, board, sources }: Broadcast): Promise<string> {
  const registry = new Registry();
  const common = (name: string, help: string): { name: string; help: string; registers: Registry[] } => ({
    name: `hullstream_${name}`,
    help,
    registers: [registry],
  });
  new Counter(common('points_total', 'Points accepted.')).inc(stats.points);
  new Counter(common('late_total', 'Points for windows that were let go.')).inc(stats.late);
  new Counter(common('stale_total', 'Points that came too late to be judged.')).inc(stats.stale);
  new Counter(common('read_bytes_total', 'Bytes read.')).inc(stats.bytes);
  const skipped = new Counter({ ...common('skipped_total', 'Records that gave no point.'), labelNames: ['reason'] });
  for (const [reason, count] of Object.entries(stats.skipped)) skipped.inc({ reason }, count);
  const alerts = new Counter({ ...common('alerts_total', 'Alerts written.'), labelNames: ['event'] });
  for (const [event, count] of Object.entries(board.alertCounts)) alerts.inc({ event }, count);
  new Gauge(common('keys', 'Running hulls.')).set(board.running.size);
  new Gauge(common('keys_outside', 'Keys that are outside their fence.')).set(board.outside);
  const labelled = (name: string, help: string, ...labelNames: string[]): Gauge =>
    new Gauge({ ...common(name, help), labelNames });
  const connected = labelled('source_connected', '1 while the source is connected.', 'source');
  for (const source of sources) connected.set({ source: source.name }, Number(source.connected));
  const occupied = labelled('zone_keys', 'Keys in the zone.', 'zone');
  for (const [zone, keys] of board.occupants) occupied.set({ zone }, keys.length);
  const lastSeen = labelled('key_last_seen_seconds', "The time of the key's latest point.", 'key');
  const position = labelled('key_position', "The key's latest point.", 'key', 'axis');
  const inZone = labelled('key_in_zone', '1 while the key is in the zone.', 'key', 'zone');
  const trailing = labelled('key_trailing_area', "The area of the key's trailing hull.", 'key');
  for (const [id, { key: name, point, seen, zones }] of board.keys.size <= MOST_KEYS ? board.keys : []) {
    const key = name === undefined ? '' : keyText(name);
    if (seen !== undefined) lastSeen.set({ key }, seen / 1000);
    for (const [axis, value] of point?.entries() ?? []) position.set({ key, axis: 'xy'[axis] }, value);
    for (const zone of zones) inZone.set({ key, zone }, 1);
    const area = board.trailing.get(id)?.area;
    if (area !== undefined) trailing.set({ key }, area);
  }
  new Gauge(common('area', 'The sum of the areas of the running hulls.')).set(
    [...board.running.values()].reduce((sum, { area }) => sum + area, 0),
  );
  new Gauge(common('resident_memory_bytes', 'Memory in use.')).set(process.memoryUsage.rss());
  return registry.metrics();
}
