// The rows of the table: [work, against, ours, theirs, result, target]. A miss is marked as one.
const digits = (value) => (value >= 100 ? value.toFixed(0) : value.toPrecision(value >= 10 ? 3 : 2));

export function time({ seconds, spread }) {
  const size = seconds >= 1 ? `${seconds.toFixed(2)} s` : `${digits(seconds * 1000)} ms`;
  return `${size} ±${Math.round(spread * 100)}%`;
}

export const verdict = (target, met) => (met ? target : `${target}, **missed**`);

/** A ratio gets more digits where fewer would hide which side of its target it is on. */
const beside = (ratio, target) =>
  Number(digits(ratio)) === target ? ratio.toPrecision(target >= 10 ? 4 : 3) : digits(ratio);

export function faster(work, peer, ours, theirs, least) {
  const ratio = theirs.seconds / ours.seconds;
  return [
    work,
    peer,
    time(ours),
    time(theirs),
    `${beside(ratio, least)}× as fast`,
    least ? verdict(`${least}×`, ratio >= least) : '',
  ];
}

export function within(work, baseline, ours, theirs, most) {
  const ratio = ours.seconds / theirs.seconds;
  const target = most ? verdict(`at most ${most}×`, ratio <= most) : '';
  return [work, baseline, time(ours), time(theirs), `${beside(ratio, most)}× the time`, target];
}

export function memory(work, megabytes, most) {
  return [work, '', `${megabytes.toFixed(0)} MB`, '', '', verdict(`${most} MB`, megabytes <= most)];
}

export const HEADINGS = ['Work', 'Against', 'hullstream', 'The other', 'Result', 'Target'];

export function markdown(rows, headings = HEADINGS) {
  return [headings, headings.map(() => '---'), ...rows].map((cells) => `| ${cells.join(' | ')} |`).join('\n');
}
