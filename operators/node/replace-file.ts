import {
  closeSync,
  existsSync,
  fsyncSync,
  openSync,
  realpathSync,
  renameSync,
  rmSync,
  statSync,
  writeFileSync,
} from 'node:fs';

/** Ends the name of a file in the making. No file of a user's is called so. */
export const TEMPORARY = '.hullstream-tmp';

/** The file has its old content or its new one, whenever the run or the machine stops. A link to it stays a link. */
export async function replaceFile(given: string, content: string | readonly Uint8Array[]): Promise<void> {
  const { open, rename, rm, writeFile } = await import('node:fs/promises');
  const old = statSync(given, { throwIfNoEntry: false });
  if (old && !old.isFile()) return writeFile(given, content);
  const path = existsSync(given) ? realpathSync(given) : given;
  const file = await open(path + TEMPORARY, 'w', old?.mode);
  try {
    await writeFile(file, content);
    await file.sync();
    await file.close();
    await rename(path + TEMPORARY, path);
  } catch (error) {
    await file.close();
    await rm(path + TEMPORARY, { force: true });
    throw error;
  }
}

/** Likewise for a regular file, and with no pause in which other work could change it. */
export function replaceFileNow(given: string, pieces: Iterable<string>): void {
  const path = realpathSync(given);
  const fd = openSync(path + TEMPORARY, 'w', statSync(path).mode);
  try {
    let pending = '';
    for (const piece of pieces) {
      pending += piece;
      if (pending.length < 2 ** 16) continue;
      writeFileSync(fd, pending);
      pending = '';
    }
    writeFileSync(fd, pending);
    fsyncSync(fd);
  } catch (error) {
    rmSync(path + TEMPORARY);
    throw error;
  } finally {
    closeSync(fd);
  }
  renameSync(path + TEMPORARY, path);
}
