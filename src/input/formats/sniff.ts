// Telling a document, which may have lines of any length, from input with a record on each line.

import { tryParse } from '../../base/json.ts';
import { decodeText } from '../text.ts';
import { GEOJSON_TYPES, isGeoJson } from './json/geojson.ts';

/** An XML document is given by the name of its root. */
export type Framing = 'lines' | 'json' | { root: string };

/** The first bytes that are looked at, unless they end within XML's prolog or the first line of JSON. */
export const SNIFFED_BYTES = 4096;
export const MOST_SNIFFED_BYTES = 2 ** 18;

const SIGN_OF_GEOJSON = new RegExp(
  `"type"\\s*:\\s*"(${GEOJSON_TYPES})"|"(features|geometries|coordinates)"\\s*:\\s*\\[`,
);

/** A collection of geometries within a line is no sign, since a feature on a line of its own may hold one. */
const SIGN_OF_COLLECTION =
  /"type"\s*:\s*"FeatureCollection"|"features"\s*:\s*\[|^\{\s*"type"\s*:\s*"GeometryCollection"|"geometries"\s*:\s*\[\s*$/;

const XML_START = /^<(\?xml|!--|!DOCTYPE|([\w.-]+:)?(gpx|kml|TrainingCenterDatabase)|\w[\w.:-]*\s+xmlns)/i;
const XML_PROLOG = /<\?.*?(\?>|$)|<!--.*?(-->|$)|<!DOCTYPE[^>[]*(\[.*?(\]|$)\s*)?>?/gis;
const JSON_COMMENTS = /^(\/\/.*\n\s*|\/\*([^*]|\*(?!\/))*\*\/\s*)+/;

/** Gives nothing while the start of the input leaves it open, which it may only do if `head` is not `complete`. */
export function sniff(head: string, complete: boolean): Framing | undefined {
  const text = head.trimStart();
  if (XML_START.test(text)) {
    const root = /<(?:[\w.-]+:)?([\w.-]+)[\s/>]/.exec(text.replace(XML_PROLOG, ''))?.[1];
    return root === undefined && !complete ? undefined : { root: root ?? 'gpx' };
  }
  const start = text.slice(0, SNIFFED_BYTES);
  const isEnough = complete || head.length >= SNIFFED_BYTES;
  if (start.startsWith('\x1e') || /^\[\s*[[{\]]|^[[{]\s*(\n|\/[/*])/.test(start.replace(JSON_COMMENTS, '')))
    return 'json';
  if (!isEnough && /^\/[/*]/.test(start) && !/\n.*\n/.test(start.replace(JSON_COMMENTS, ''))) return undefined;
  const framing = sniffLines(start, isEnough);
  if (framing !== 'lines' || !text.startsWith('{') || text.slice(0, MOST_SNIFFED_BYTES - 1).includes('\n'))
    return framing;
  // A document may be one line, which has no end in sight.
  if (!complete) return undefined;
  return head.length > MOST_SNIFFED_BYTES / 4 && /:\s*\[\s*[[{]/.test(text) ? 'json' : 'lines';
}

function sniffLines(text: string, complete: boolean): Framing | undefined {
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

/** The same for bytes. It decodes no more of them than it needs. */
export function sniffBytes(head: Uint8Array, last: boolean): Framing | undefined {
  const short = head.length > SNIFFED_BYTES ? sniff(decodeText(head.subarray(0, SNIFFED_BYTES)), false) : undefined;
  return short ?? sniff(decodeText(head.subarray(0, MOST_SNIFFED_BYTES)), last || head.length >= MOST_SNIFFED_BYTES);
}
