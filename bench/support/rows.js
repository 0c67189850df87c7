// The rows of the table: [work, against, ours, theirs, result].
export const digits = (value) => (value >= 100 ? value.toFixed(0) : value.toPrecision(value >= 10 ? 3 : 2));

export function time({ seconds, spread }) {
  const size = seconds >= 1 ? `${seconds.toFixed(2)} s` : `${digits(seconds * 1000)} ms`;
  return `${size} ±${Math.round(spread * 100)}%`;
}

export function faster(work, peer, ours, theirs) {
  return [work, peer, time(ours), time(theirs), `${digits(theirs.seconds / ours.seconds)}× as fast`];
}

export function within(work, baseline, ours, theirs) {
  return [work, baseline, time(ours), time(theirs), `${digits(ours.seconds / theirs.seconds)}× the time`];
}

export function memory(work, megabytes) {
  return [work, '', `${megabytes.toFixed(0)} MB`, '', ''];
}

export const HEADINGS = ['Work', 'Against', 'hullstream', 'The other', 'Result'];

export function markdown(rows, headings = HEADINGS) {
  return [headings, headings.map(() => '---'), ...rows].map((cells) => `| ${cells.join(' | ')} |`).join('\n');
}
