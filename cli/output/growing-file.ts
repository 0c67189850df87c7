import {
  accessSync,
  closeSync,
  constants,
  existsSync,
  fstatSync,
  ftruncateSync,
  openSync,
  readFileSync,
  statSync,
  writeSync,
} from 'node:fs';
import { dirname } from 'node:path';
import { Writable } from 'node:stream';
import { memoryGuard } from '../../operators/node/memory.ts';
import { replaceFileNow } from '../../operators/node/replace-file.ts';
import { attempt, systemError } from '../../operators/node/system-errors.ts';
import { DataError, list, UsageError } from '../../src/base/errors.ts';
import { several } from '../../src/base/options.ts';
import type { CommandRecord, WindowRecord } from '../../src/model/records.ts';
import { usualNames } from '../../src/output/csv-writer.ts';
import { COLLECTION_END } from '../../src/output/geojson-writers.ts';
import type { OutputFormat } from '../../src/output/writers.ts';
import type { RunFlags, Watcher } from '../session.ts';
import { say } from '../terminal.ts';
import type { Survey } from './earlier-records.ts';
import { relaid, survey } from './earlier-records.ts';
import { identitiesIn } from './identities.ts';
import { expectedColumns } from './known-columns.ts';
import { superseded } from './supersede.ts';

const END_BYTES: Buffer = Buffer.from(COLLECTION_END);
/** The heap that a byte of JSON takes while it is laid out anew. */
const HEAP_PER_BYTE = 10;

/**
 * The file of `--output` where there is a `--state`. Records are added as they come, and the file is whole after each write,
 * so the state never gets ahead of it. A run on stored input ends by putting its records in the places of earlier ones.
 */
export class GrowingFile extends Writable {
  /** Like stdout, it takes bytes and is done with them at once. */
  fd: number | undefined = undefined;
  readonly watcher: Watcher = { record: (record) => this.noteAbsorbed(record), end: (failed) => this.conclude(failed) };
  private readonly path: string;
  private readonly doing: string;
  private readonly flags: RunFlags;
  private readonly format: OutputFormat;
  private readonly supersedes: boolean;
  private earlier: Survey | undefined;
  /** Where this run's records start, and where the next goes. In a collection, that is before its end. */
  private seam = 0;
  private position = 0;
  private readonly absorbed: WindowRecord[] = [];

  /** It only looks at the file, which may still be another run's. */
  constructor(path: string, flags: RunFlags, supersedes: boolean) {
    super();
    this.path = path;
    this.doing = `cannot write --output ${path}`;
    this.flags = flags;
    this.format = flags.to ?? 'ndjson';
    this.supersedes = supersedes;
    attempt(this.doing, () => accessSync(existsSync(path) ? path : dirname(path), constants.W_OK));
    if (existsSync(path)) this.checkFits();
  }

  /** Mends the file, and tells what it holds. */
  open(): Survey {
    this.earlier ??= attempt(this.doing, () => {
      const { path, format } = this;
      if (existsSync(path) && !this.look()) replaceFileNow(path, [this.relay()]);
      const fd = openSync(path, constants.O_RDWR | constants.O_CREAT);
      const found = survey(fd, format) as Survey;
      if (format !== 'geojson' && found.end < fstatSync(fd).size)
        if (!this.flags.quiet) say(`${path}: its last line was cut short, and is taken out`);
      this.fd = fd;
      this.position = found.end;
      this.append(Buffer.from(found.isOpen ? '\n' : ''));
      ftruncateSync(fd, this.position + (format === 'geojson' && found.hasRecords ? END_BYTES.length : 0));
      this.seam = this.position;
      return found;
    });
    return this.earlier;
  }

  override _write(bytes: Buffer, _encoding: string, done: (error?: Error) => void): void {
    try {
      this.open();
      this.append(bytes);
    } catch (error) {
      done(error as Error);
      return;
    }
    done();
  }

  private append(bytes: Buffer): void {
    const isCollection = this.format === 'geojson' && this.position + bytes.length > 0;
    const isEnded = isCollection && bytes.subarray(-END_BYTES.length).equals(END_BYTES);
    const whole = isCollection && !isEnded ? Buffer.concat([bytes, END_BYTES]) : bytes;
    const fd = this.fd as number;
    // A file that was emptied meanwhile, as a rotation does, goes on from its new end.
    if (!isCollection) this.position = Math.min(this.position, fstatSync(fd).size);
    for (let done = 0; done < whole.length; )
      done += writeSync(fd, whole, done, whole.length - done, this.position + done);
    this.position += whole.length - (isCollection ? END_BYTES.length : 0);
  }

  private noteAbsorbed(record: CommandRecord): void {
    if (!this.supersedes || record.type !== 'window') return;
    for (const start of record.replaces ?? []) this.absorbed.push({ ...record, start, hull: [] });
  }

  private conclude(failed: boolean): void {
    if (!failed) this.open();
    const { fd, format, earlier, seam, position: end } = this;
    if (fd === undefined) return;
    attempt(this.doing, () => {
      const identities = this.supersedes && earlier?.hasRecords && identitiesIn(this.flags, earlier.columns);
      if (identities && end > seam) {
        const absorbed = new Set(this.absorbed.flatMap((record) => identities.ofRecord(record).id ?? []));
        replaceFileNow(this.path, superseded({ fd, format, start: earlier.start, seam, end }, identities, absorbed));
      }
      closeSync(fd);
    });
  }

  private checkFits(): void {
    try {
      const found = this.look();
      if (!found) this.relay();
      const own =
        this.flags.columns === undefined
          ? usualNames({}, expectedColumns('hull', this.flags))
          : several(this.flags.columns);
      const lacking = found?.columns ? own.filter((name) => !found.columns?.includes(name)) : [];
      if (lacking.length > 0) throw new DataError(`its header lacks ${list(lacking)}`);
    } catch (error) {
      if (!(error instanceof DataError)) throw systemError(this.doing, error);
      throw new UsageError(
        `--output ${this.path}: with --state, records are added to it, but ${error.message}; name another file, or move that one`,
      );
    }
  }

  private look(): Survey | undefined {
    const fd = openSync(this.path, 'r');
    try {
      return survey(fd, this.format);
    } finally {
      closeSync(fd);
    }
  }

  private relay(): string {
    memoryGuard()(
      HEAP_PER_BYTE * statSync(this.path).size,
      'another program has laid it out, so it must be read whole',
    );
    return relaid(readFileSync(this.path, 'utf8'));
  }
}
