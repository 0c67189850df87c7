// A lock that a killed run does not leave behind: a file that names its holder, and counts only while that runs. A holder in
// another container or on another machine cannot be looked up, so each holder also touches the file all the time.
import {
  closeSync,
  fsyncSync,
  openSync,
  readFileSync,
  readlinkSync,
  rmSync,
  statSync,
  utimesSync,
  writeFileSync,
} from 'node:fs';
import { hostname } from 'node:os';
import { resolve } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { DataError } from '../../../src/base/errors.ts';

/** In milliseconds: how often the file is touched, and after how long without that its holder is taken for dead. */
const HEARTBEAT = 1000;
const DEAD_AFTER = 10_000;

/** The holder's process id, its start, and the place in which those have their meaning. */
const FORM = /^(\d+) (\d+|true|undefined)(?: (\S+))?\n$/;

/** A file that names this process is stale, unless it is one of these. */
const held: Set<string> = new Set();

export class Lock {
  private readonly path: string;
  private readonly text = `${process.pid} ${startOf(process.pid)} ${here()}\n`;
  private readonly timer: NodeJS.Timeout;

  /** Takes the lock. @throws DataError if another run has it. */
  constructor(path: string) {
    this.path = resolve(path);
    if (held.has(this.path))
      throw new DataError('another run of this process is using it; end that, or name another file');
    for (let attempt = 0; !this.create(attempt === 3); attempt++) removeIfStale(path);
    held.add(this.path);
    this.timer = setInterval(() => this.touch(), HEARTBEAT).unref();
    process.once('exit', this.release);
  }

  /** @throws Error if this run stood still for so long that another has taken over. */
  check(): void {
    const text = textOf(this.path);
    if (text !== undefined && text !== this.text) throw new Error('another run has taken it over; stop one of the two');
  }

  readonly release = (): void => {
    clearInterval(this.timer);
    process.off('exit', this.release);
    held.delete(this.path);
    if (textOf(this.path) === this.text) rmSync(this.path, { force: true });
  };

  private create(isLastTry: boolean): boolean {
    try {
      const fd = openSync(this.path, 'wx');
      try {
        writeFileSync(fd, this.text);
        fsyncSync(fd);
      } catch (error) {
        rmSync(this.path);
        throw error;
      } finally {
        closeSync(fd);
      }
      return true;
    } catch (error) {
      if ((error as NodeJS.ErrnoException).code !== 'EEXIST' || isLastTry) throw error;
      return false;
    }
  }

  private touch(): void {
    try {
      utimesSync(this.path, new Date(), new Date());
    } catch {
      // The next save tells what is wrong with the folder.
    }
  }
}

/** Waits until a holder that cannot be looked up has shown that it lives, or has been silent for long enough. */
export async function outwaitStranger(path: string): Promise<void> {
  const place = FORM.exec(textOf(path) ?? '')?.[3];
  if (place === undefined || place === here()) return;
  const first = touchedAt(path);
  const end = Math.min(first, Date.now()) + DEAD_AFTER;
  while (touchedAt(path) === first && Date.now() <= end) await setTimeout(HEARTBEAT / 10);
}

function removeIfStale(path: string): void {
  const text = textOf(path);
  if (text === undefined) return;
  const [, pid, start, place = here()] = FORM.exec(text) ?? [];
  if (!pid) throw new DataError(`its lock would be ${path}, which is another file; move that, or name another state`);
  if (place !== here() && Date.now() - touchedAt(path) < DEAD_AFTER)
    throw new DataError(
      'a run in another container or on another machine is using it; stop that, or name another file',
    );
  if (place === here() && Number(pid) !== process.pid && startOf(Number(pid)) === start)
    throw new DataError(`process ${pid} is using it; stop that run, or name another file`);
  rmSync(path, { force: true });
}

function touchedAt(path: string): number {
  return statSync(path, { throwIfNoEntry: false })?.mtimeMs ?? 0;
}

function textOf(path: string): string | undefined {
  try {
    return readFileSync(path, 'utf8');
  } catch {
    return undefined;
  }
}

/** Process ids mean the same to all that agree in this. */
function here(): string {
  try {
    return `${readFileSync('/proc/sys/kernel/random/boot_id', 'utf8').trim()}/${readlinkSync('/proc/self/ns/pid')}`;
  } catch {
    return encodeURIComponent(hostname()) || 'unnamed';
  }
}

/** What tells a process from an earlier one with its number, or nothing if none runs. Only Linux says when it started. */
function startOf(pid: number): string | undefined {
  try {
    if (process.platform !== 'linux') return String(process.kill(pid, 0));
    const fields = readFileSync(`/proc/${pid}/stat`, 'utf8')
      .replace(/^.*\) /s, '')
      .split(' ');
    return fields[0] === 'Z' ? undefined : fields[19];
  } catch (error) {
    return (error as NodeJS.ErrnoException).code === 'EPERM' ? 'true' : undefined;
  }
}
