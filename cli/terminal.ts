// All that the command says on stderr.
import { asFlags, escapeControls } from '../src/base/errors.ts';
import { type Stats, skippedTotal } from '../src/model/stats.ts';

const CLEAR_LINE = '\r\x1b[K';

/** True while the last line of the terminal holds a progress report. */
let showingProgress = false;

/** Writes a message. It may quote a user's text, whose control characters must not reach the terminal. */
export function say(message: string): void {
  clearProgress();
  process.stderr.write(`hullstream: ${escapeControls(asFlags(message))}\n`);
}

export function clearProgress(): void {
  if (showingProgress) process.stderr.write(CLEAR_LINE);
  showingProgress = false;
}

/** Shows how far the work is, once it has taken a second. Returns the function that stops this. */
export function showProgress(run: { stats: Stats }, totalBytes: number | undefined): () => void {
  const started = performance.now();
  const timer = setInterval(() => {
    const { stats } = run;
    const seconds = (performance.now() - started) / 1000;
    const records = stats.points + skippedTotal(stats);
    if (seconds < 1 || records === 0) return;
    const share = totalBytes ? `${Math.min(100, Math.floor((100 * stats.bytes) / totalBytes))}%, ` : '';
    const line = `${share}${brief(records)} records, ${brief(records / seconds)}/s, ${brief(skippedTotal(stats))} skipped`;
    process.stderr.write(CLEAR_LINE + line.slice(0, (process.stderr.columns || 80) - 1));
    showingProgress = true;
  }, 200).unref();
  return () => {
    clearInterval(timer);
    clearProgress();
  };
}

function brief(count: number): string {
  return count >= 1e6
    ? `${(count / 1e6).toFixed(1)}M`
    : count >= 1e4
      ? `${Math.round(count / 1e3)}k`
      : count.toFixed(0);
}

export function writeStats(stats: Stats): void {
  const { points, survivors, scanned, late, stale, skipped } = stats;
  const seconds = Math.round(performance.now()) / 1000;
  const line = { records: points + skippedTotal(stats), points, survivors, scanned, late, stale, skipped, seconds };
  process.stderr.write(`${JSON.stringify(line)}\n`);
}
