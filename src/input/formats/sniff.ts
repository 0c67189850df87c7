// Telling a document, which may have lines of any length, from input with a record on each line.

import { tryParse } from '../../base/json.ts';
import { GEOJSON_TYPES, isGeoJson } from './json/geojson.ts';

export type Framing = 'lines' | 'json' | 'gpx';

/** The first bytes that are looked at. */
export const SNIFFED_BYTES = 4096;

const SIGN_OF_GEOJSON = new RegExp(
  `"type"\\s*:\\s*"(${GEOJSON_TYPES})"|"(features|geometries|coordinates)"\\s*:\\s*\\[`,
);

/** A collection of geometries within a line is no sign, since a feature on a line of its own may hold one. */
const SIGN_OF_COLLECTION =
  /"type"\s*:\s*"FeatureCollection"|"features"\s*:\s*\[|^\{\s*"type"\s*:\s*"GeometryCollection"|"geometries"\s*:\s*\[\s*$/;

/** Gives nothing while the start of the input leaves it open, which it may only do if `head` is not `complete`. */
export function sniff(head: string, complete: boolean): Framing | undefined {
  const text = head.trimStart();
  if (/^<(\?xml|!--|!DOCTYPE|(\w+:)?gpx|kml)/i.test(text)) return 'gpx';
  if (text.startsWith('\x1e') || /^\[\s*[[{\]]|^[[{]\s*\n/.test(text)) return 'json';
  const [line, next] = text.split('\n', 2);
  if (!complete && next === undefined) return undefined;
  if (!text.startsWith('{')) return 'lines';
  const record = tryParse(line);
  if (record) return Object(record).type !== 'Feature' && isGeoJson(record) ? 'json' : 'lines';
  if (!complete && next === '') return undefined;
  return opensDocument(line, next) ? 'json' : 'lines';
}

/** For a first line that is no whole value. One that was torn is followed by a record, and a document by the rest of it. */
function opensDocument(line: string, next: string | undefined): boolean {
  if (next === undefined) return SIGN_OF_GEOJSON.test(line);
  if (SIGN_OF_COLLECTION.test(line)) return !(next.startsWith('{') && SIGN_OF_COLLECTION.test(next));
  if (SIGN_OF_GEOJSON.test(line) && (/^[-\d,:[\]}]/.test(next) || /"coordinates"\s*:\s*\[\s*$/.test(line))) return true;
  return /^[\s",]/.test(next) && !tryParse(next);
}
