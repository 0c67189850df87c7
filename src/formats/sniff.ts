// Telling a document, which may have lines of any length, from input with a record on each line.

import { GEOJSON_TYPES, isGeoJson } from './geojson.ts';
import { tryParse } from './json.ts';

export type Framing = 'lines' | 'json' | 'gpx';

/** The first bytes that are looked at. */
export const SNIFFED_BYTES = 4096;

const SIGN_OF_GEOJSON = new RegExp(
  `"type"\\s*:\\s*"(${GEOJSON_TYPES})"|"(features|geometries|coordinates)"\\s*:\\s*\\[`,
);

/** Gives nothing while the start of the input leaves it open, which it may only do if `head` is not `complete`. */
export function sniff(head: string, complete: boolean): Framing | undefined {
  const text = head.trimStart();
  if (/^<(\?xml|!--|!DOCTYPE|(\w+:)?gpx|kml)/i.test(text)) return 'gpx';
  if (text.startsWith('\x1e') || /^\[\s*[[{\]]|^[[{]\s*\n/.test(text)) return 'json';
  const [line, next] = text.split('\n', 2);
  if (!complete && (next === undefined || (next === '' && /^\{.*[,:[{]\s*$/s.test(line)))) return undefined;
  if (!text.startsWith('{')) return 'lines';
  const record = tryParse(line);
  if (record) return Object(record).type !== 'Feature' && isGeoJson(record) ? 'json' : 'lines';
  // A first line that was torn is followed by a whole one, and the start of a document by its next member.
  return (next === undefined ? SIGN_OF_GEOJSON.test(line) : /^[\s"]/.test(next) && !tryParse(next)) ||
    /"(features|geometries|coordinates)"\s*:\s*\[\s*$/.test(line)
    ? 'json'
    : 'lines';
}
