// Writes a job's rows in the way that its options say they are written.

function timeText(time, { timeUnit, timeFormat, dateOrder, assumeTz }) {
  if (time === undefined) return '';
  if (timeUnit) return timeUnit === 's' ? time / 1000 : time;
  const iso = new Date(assumeTz ? time + 9 * 3_600_000 : time).toISOString();
  if (timeFormat) return iso.replace(/(....)-(..)-(..)T(..):(.{5}).*/, '$3.$2.$1 $4h$5');
  if (dateOrder) return `${iso.slice(8, 10)}/${iso.slice(5, 7)}/${iso.slice(0, 4)} ${iso.slice(11, 19)}`;
  return assumeTz ? iso.slice(0, 19) : iso;
}

function recordOf({ id, kind, load, x, y, time }, { options, geo }) {
  const [east, north] =
    (options.x ?? options.lon) ? ['east', 'north'] : geo && !options.geo ? ['lon', 'lat'] : ['x', 'y'];
  const position = options.position ? { place: `POINT (${x} ${y})` } : { [east]: x, [north]: y };
  return { id, kind, [options.time ?? 'time']: timeText(time, options), ...position, load };
}

/** Gives the bytes, and the line of the first row. */
export function fileOf(rows, job) {
  const { from, delimiter = ',', decimal = '.', header, encoding = 'utf8' } = job.options;
  const records = rows.map((row) => recordOf(row, job));
  const cell = (value) => (typeof value === 'number' ? String(value).replace('.', decimal) : value);
  const head = from === 'ndjson' ? [] : [...(header ? ['A log'] : []), Object.keys(records[0]).join(delimiter)];
  const body = records.map((record) =>
    from === 'ndjson' ? JSON.stringify(record) : Object.values(record).map(cell).join(delimiter),
  );
  return {
    bytes: Buffer.from(`${[...head, ...body].join('\n')}\n`, encoding),
    firstLine: head.length + 1,
  };
}
