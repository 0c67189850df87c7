// A lock that a killed run does not leave behind: a file that names its holder, and counts only while that runs.
import { readFileSync, rmSync, writeFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { DataError } from '../../../src/base/errors.ts';

/** A file that names this process is stale, unless it is one of these. */
const held: Set<string> = new Set();

/** Takes the lock, and gives the function that frees it. */
export function lock(path: string): () => void {
  const id = resolve(path);
  if (held.has(id)) throw new DataError('another run of this process is using it; end that, or name another file');
  for (let attempt = 0; ; attempt++) {
    try {
      writeFileSync(path, `${process.pid} ${startOf(process.pid)}\n`, { flag: 'wx' });
      held.add(id);
      return () => {
        held.delete(id);
        rmSync(id, { force: true });
      };
    } catch (error) {
      if ((error as NodeJS.ErrnoException).code !== 'EEXIST' || attempt === 3) throw error;
    }
    const [pid, start] = readFileSync(path, 'utf8').trim().split(' ');
    if (Number(pid) > 0 && Number(pid) !== process.pid && start && startOf(Number(pid)) === start) {
      throw new DataError(`process ${pid} is using it; stop that run, or name another file`);
    }
    rmSync(path, { force: true });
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
