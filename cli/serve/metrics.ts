import { Counter, Gauge, Registry } from 'prom-client';
import type { Stats } from '../../src/model/stats.ts';
import type { Board } from './board.ts';

/** No metric has the key as a label: a million keys would be a million series. */
export function metricsOf(stats: Stats, board: Board): Promise<string> {
  const registry = new Registry();
  const common = (name: string, help: string): { name: string; help: string; registers: Registry[] } => ({
    name: `hullstream_${name}`,
    help,
    registers: [registry],
  });
  new Counter(common('points_total', 'Points accepted.')).inc(stats.points);
  new Counter(common('late_total', 'Points for windows that were let go.')).inc(stats.late);
  new Counter(common('read_bytes_total', 'Bytes read.')).inc(stats.bytes);
  const skipped = new Counter({ ...common('skipped_total', 'Records that gave no point.'), labelNames: ['reason'] });
  for (const [reason, count] of Object.entries(stats.skipped)) skipped.inc({ reason }, count);
  const alerts = new Counter({ ...common('alerts_total', 'Alerts written.'), labelNames: ['event'] });
  for (const [event, count] of Object.entries(board.alertCounts)) alerts.inc({ event }, count);
  new Gauge(common('keys', 'Running hulls.')).set(board.running.size);
  new Gauge(common('keys_outside', 'Keys that this run has seen leave their fence.')).set(board.outside.size);
  new Gauge(common('area', 'The sum of the areas of the running hulls.')).set(
    [...board.running.values()].reduce((sum, { area }) => sum + area, 0),
  );
  new Gauge(common('resident_memory_bytes', 'Memory in use.')).set(process.memoryUsage.rss());
  return registry.metrics();
}
