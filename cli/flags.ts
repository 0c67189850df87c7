// The flags, in the groups that the help shows. Their values are checked by the operators that take them.

import { type Command, InvalidArgumentError, Option } from 'commander';
import { ALGORITHMS } from '../src/algorithms/engine.ts';
import { PIVOTS } from '../src/algorithms/pivots.ts';
import { namesOf } from '../src/base/options.ts';
import { MEASURES } from '../src/geometry/plane/measures.ts';
import { INPUT_FORMATS } from '../src/input/settings.ts';
import { ANGLE_UNITS } from '../src/input/values/angles.ts';
import { plainNumber } from '../src/input/values/numbers.ts';
import { WRITERS } from '../src/output/writers.ts';

type Flag = [syntax: string, help: string, parse?: (text: string, previous: string[]) => unknown];

export function number(text: string): number {
  const value = plainNumber(text.replaceAll('_', ''));
  if (Number.isNaN(value)) throw new InvalidArgumentError('Expected a number.');
  return value;
}

export function repeated(text: string, earlier: string[] = []): string[] {
  return [...earlier, text];
}

const FLAGS = {
  Fields: [
    ['--x <field>', 'x in the plane: a name, a dotted path, or a column number from 1; each match of a * is a record'],
    ['--y <field>', 'y in the plane'],
    ['--lon <field>', 'the longitude, on the globe'],
    ['--lat <field>', 'the latitude'],
    ['--position <field>', 'both in one text: WKT, a geo: URI, or two numbers with the latitude first'],
    ['--angle-unit <unit>', `of longitudes and latitudes: ${namesOf(ANGLE_UNITS).join(', ')}`],
    ['--geo', 'read x and y as longitude and latitude'],
    ['--planar', 'read longitude and latitude as x and y'],
  ],
  Format: [
    ['--from <format>', `${INPUT_FORMATS.join(', ')} (this group is detected when left out)`],
    ['--delimiter <character>', 'between cells: a character, tab, or space for runs of blanks'],
    ['--decimal <mark>', 'the decimal mark: . or ,'],
    ['--header <line>', "the line of a table's header, or none", (text) => (text === 'none' ? text : number(text))],
    ['--encoding <name>', 'such as utf-16le or windows-1250'],
    ['--no-quotes', 'take the quotes in a table as plain text'],
  ],
  'Bad input': [
    ['--strict', 'stop at the first malformed or invalid record'],
    ['--rejects <file>', 'write each skipped record there, with its line and reason'],
    ['--max-line-bytes <bytes>', 'skip longer lines (default: 1048576)', number],
  ],
  Guards: [
    ['--where <condition>', "keep records that meet it, as in 'speed > 3 and id in a,b'; may be repeated", repeated],
    [
      '--bbox <minx,miny,maxx,maxy>',
      'keep points in this box, which may cross the date line',
      (text) => text.split(',').map((part) => number(part.trim())),
    ],
    ['--max-speed <speed>', 'skip fixes that would take more to reach, in m/s or units a second', number],
    ['--keep-zero', 'accept exactly (0, 0) on the globe'],
  ],
  Keys: [
    ['--key <fields>', 'a hull for each value of these fields, @source or @match'],
    ['--max-keys <count>', 'stop past so many keys (default: 1000000)', number],
    ['--expire <duration>', 'write and forget a key that is silent for so long, or longest at --max-keys'],
  ],
  Time: [
    ['--time <field>', 'the field of the time, DATE,CLOCK for two, or @arrival'],
    ['--time-unit <unit>', 'of epoch numbers: s, ms, us or ns'],
    ['--date-order <order>', 'of dates such as 03/04/2026: dmy or mdy'],
    ['--assume-tz <zone>', 'of times that name no zone, such as America/Denver (default: UTC)'],
  ],
  Windows: [
    ['--window <size>', 'a hull for each duration (500ms, 30s, 5m, 1h, 7d, 1w, 3mo, 1y) or number of points'],
    ['--step <size>', 'start a window so often, so that they overlap'],
    ['--tz <zone>', 'start days, weeks, months and years at its midnights (default: UTC)'],
    ['--gap <duration>', 'sessions, which end at a longer silence'],
    ['--last <size>', "also the hull of each key's latest points: a duration or a number"],
    ['--lateness <duration>', 'wait so long before a window is first written (default: 0)'],
    ['--keep-windows <count>', 'hold so many for late points (default: 100000)', number],
  ],
  Hulls: [
    ['--percent <list>', 'the hull of only so many percent of the points, those nearest their mean: 95, or 50,95'],
    ['--max-points <count>', 'hold at most so many points at once (default: 10000000)', number],
    ['--origins', 'add the input and the line that gave each corner'],
    ['--measures <names>', `add any of ${namesOf(MEASURES).join(',')}, or all`],
  ],
  Output: [
    ['--emit <when>', 'final, change, or a duration (default: 1s for live input, else final)'],
    ['--only <type>', 'running, window, trailing, alert or check'],
    ['--to <format>', `${namesOf(WRITERS).join(', ')} (default: ndjson)`],
    [
      '--columns <list>',
      "of csv and table: a record's fields or dotted paths, fields of --key, wkt, start_local, area_ha, area_km2",
    ],
    ['--output <file>', 'write there and not to stdout, in the format of its extension unless --to is given'],
    ['--plot <file>', 'draw the hulls over a sample of the points, as .svg or .png'],
    ['--title <text>', 'of the plot'],
    ['--stats', 'end stderr with one JSON line of counts'],
    ['--quiet', 'no warnings and no progress'],
  ],
  Live: [
    ['--listen <url>', 'take senders on tcp://[host]:port, udp://[host]:port or unix:PATH', repeated],
    ['--follow', 'go on reading files as they grow, are truncated or are rotated'],
    ['--timeout <duration>', 'give up a connection that is silent for so long'],
    ['--state <file>', 'save all that is known there, and start from it'],
    ['--serve <[host:]port>', 'show a live page, with /events, /hulls, /health and /metrics'],
    ['--tiles <url>', 'a base map for the page, with {z}, {x} and {y}'],
    ['--group <name>', 'share a nats:// stream with the other workers of this group'],
  ],
  Alerts: [
    ['--zone <file>', 'alert on entering and leaving these GeoJSON areas; may be repeated', repeated],
    ['--fence <file>', 'alert on leaving all these running records or GeoJSON areas; may be repeated', repeated],
    ['--margin <distance>', 'no exit so near; in the plane also DX,DY, or P% of the box (default: 0)'],
    ['--dwell <duration>', 'alert only after so long outside, or inside (default: 0)'],
    ['--check', 'end with a verdict for each key, and with status 3 if one left its fence'],
    ['--alert-growth <distance>', 'alert on a point so far outside its running hull', number],
  ],
  Connections: [
    ['--send <url>', 'also send each record to an http(s), mqtt(s) or nats URL; may be repeated', repeated],
    ['--config <file>', 'a JSON object of options, with "input"; flags override it'],
    ['--http-header <header>', "'NAME: VALUE' for a WebSocket and a webhook; may be repeated", repeated],
    ['--subscribe <text>', 'send this text, or @FILE, on each WebSocket connection; may be repeated', repeated],
    ['--client-id <id>', 'names an MQTT session, which the broker keeps between runs'],
    ['--tls-cert <file>', 'a client certificate'],
    ['--tls-key <file>', 'its key'],
    ['--tls-ca <file>', 'more certificates to trust'],
  ],
  Engine: [
    ['--algorithm <name>', `${namesOf(ALGORITHMS).join(', ')} (default: the first)`],
    ['--pivot <name>', `${namesOf(PIVOTS).join(', ')} (default: random)`],
    ['--directions <count>', 'of the throw-away filter, from 3 up (default: 8)', number],
    ['--seed <seed>', 'makes the random choices repeat; the hull never depends on it'],
    ['--max-vertices <count>', 'keep at most so many, and report the tolerance', number],
    ['--threads <count>', 'share large files among so many (default: the cores, where that pays)', number],
    ['--no-simd', 'read every line with the general reader'],
  ],
} satisfies Record<string, Flag[]>;

/** Adds the flags and the groups that are named, or all. */
export function addFlags(command: Command, names?: readonly string[]): Command {
  for (const [group, flags] of Object.entries<Flag[]>(FLAGS)) {
    for (const [syntax, help, parse] of flags) {
      const option = new Option(syntax, help).helpGroup(`${group}:`);
      if (names && !names.includes(group) && !names.includes(option.name())) continue;
      command.addOption(parse ? option.argParser(parse as (text: string) => unknown) : option);
    }
  }
  return command;
}
