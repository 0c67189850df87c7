import { escapeControls } from '../../base/errors.ts';
import { several } from '../../base/options.ts';
import { type Identity, Latest } from '../../model/latest.ts';
import type { CommandRecord } from '../../model/records.ts';
import { ChosenColumns, type Column, columnNamed } from '../columns.ts';
import { clockText, idleEnd } from '../labels.ts';
import type { RecordWriter, WriterSettings } from '../record-writer.ts';
import type { TextBuffer } from '../text-buffer.ts';
import { Aligner } from './align.ts';
import { type Cell, cellOf } from './cells.ts';

type Kind = CommandRecord['type'] | 'chosen';

const OF_HULLS =
  'percent count kept area perimeter tolerance diameter width rectangle.area circle.radius centroid bbox origins';

/** The columns of each type of record, after those of its key. One that is blank in every row is left out. */
const USUAL: Readonly<Record<CommandRecord['type'], string>> = {
  running: OF_HULLS,
  window: `start end ${OF_HULLS}`,
  trailing: `start end ${OF_HULLS}`,
  alert: 'time event zone distance',
  check: 'count outside worst.distance pass',
  slope: 'start end count slope intercept',
  bisect: 'start end count line',
  overlap: 'keys.0 keys.1 start percent area shares.0 shares.1',
};

const TITLES: Readonly<Record<string, string>> = {
  'keys.0': 'a',
  'keys.1': 'b',
  'shares.0': 'share of a',
  'shares.1': 'share of b',
  'worst.distance': 'worst',
  'rectangle.area': 'rectangle',
  'circle.radius': 'radius',
};

/** A longer name of the key's only field would take the room of a column or two. */
const LONGEST_TITLE = 14;

/** So many rows wait at most. Those that follow are aligned with them, or get a new header. */
const MOST_WAITING = 20_000;

/** A table for each type of record, or one of all if the columns are chosen. Rows wait, so that they can be aligned. */
export class TableWriter implements RecordWriter {
  private readonly settings: WriterSettings;
  private readonly chosen: ChosenColumns | undefined;
  private readonly clockText: (instant: number) => string;
  private readonly columns = new Map<Kind, readonly Column[]>();
  private readonly aligners = new Map<Kind, Aligner>();
  private readonly waiting = new Map<Kind, Latest<Cell[]>>();
  private events = 0;
  private lastKind: Kind | undefined;

  constructor(settings: WriterSettings) {
    this.settings = settings;
    this.chosen = settings.columns === undefined ? undefined : new ChosenColumns(settings);
    this.clockText = clockText(settings.tz);
  }

  record(record: CommandRecord, out: TextBuffer): void {
    const kind = this.chosen ? 'chosen' : record.type;
    const rows = this.waiting.get(kind) ?? new Latest<Cell[]>();
    this.chosen?.see(record);
    rows.set(
      this.identityOf(record),
      this.columnsOf(kind).map((column) => cellOf(column, record)),
    );
    this.waiting.set(kind, rows);
    if (rows.size >= MOST_WAITING) out.text(this.release());
  }

  release(): string {
    const tables = Array.from(this.waiting, ([kind, rows]) => this.table(kind, [...rows.values()]));
    this.waiting.clear();
    return tables.join('');
  }

  end(): string {
    this.chosen?.end();
    return this.release();
  }

  /** A later hull stands in for one that still waits. Every other record has a row of its own. */
  private identityOf(record: CommandRecord): Identity {
    return 'perimeter' in record ? record : { type: `${this.events++}` };
  }

  private columnsOf(kind: Kind): readonly Column[] {
    if (kind === 'chosen') return this.chosen?.all ?? [];
    let columns = this.columns.get(kind);
    if (!columns) {
      const keyFields = several(this.settings.key);
      const goesByName = keyFields.length > 1 || keyFields[0]?.length <= LONGEST_TITLE;
      const ofKey = goesByName ? keyFields.map((name) => columnNamed(name, keyFields)) : [columnNamed('key')];
      columns = [...ofKey, ...USUAL[kind].split(' ').map((name) => columnNamed(name))];
      this.columns.set(kind, columns);
    }
    return columns;
  }

  private table(kind: Kind, rows: Cell[][]): string {
    const columns = this.columnsOf(kind);
    const cells = rows.flat();
    const idle = idleEnd(cells.flatMap(({ instant }) => (instant === undefined ? [] : this.clockText(instant))));
    const finished = (cell: Cell): Cell =>
      cell.instant === undefined ? cell : { text: this.clockText(cell.instant).slice(0, -idle || undefined) };
    const hasValues = (i: number): boolean => rows.some((row) => row[i].text !== '' || row[i].instant !== undefined);
    const shown = [...columns.keys()].filter((i) => this.chosen !== undefined || hasValues(i));
    const titles = shown.map((i) =>
      this.titleOf(
        columns[i],
        rows.some((row) => row[i].instant !== undefined),
      ),
    );

    const aligner = this.aligners.get(kind) ?? new Aligner();
    this.aligners.set(kind, aligner);
    const isAnother = this.lastKind !== undefined && this.lastKind !== kind;
    this.lastKind = kind;
    const lines = aligner.lines(
      titles,
      rows.map((row) => shown.map((i) => finished(row[i]))),
      isAnother,
    );
    return `${isAnother ? '\n' : ''}${lines.join('\n')}\n`;
  }

  private titleOf({ name, isKey }: Column, isTime: boolean): string {
    if (isTime && name !== 'end') return `${name} (${this.settings.tz ?? 'UTC'})`;
    return escapeControls(!isKey && !this.chosen && Object.hasOwn(TITLES, name) ? TITLES[name] : name);
  }
}
