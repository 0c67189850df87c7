const REMEMBERED = 512;
const texts: Map<number, string> = new Map();

/** A time in ISO 8601. The windows of many keys share their edges, so the latest texts are kept. */
export function isoTime(time: number): string {
  let text = texts.get(time);
  if (text === undefined) {
    if (texts.size === REMEMBERED) texts.clear();
    text = new Date(time).toISOString();
    texts.set(time, text);
  }
  return text;
}
