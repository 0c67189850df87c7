import { DataError } from '../../src/base/errors.ts';

const EXPLANATIONS: Readonly<Record<string, string>> = {
  ENOENT: 'no such file or folder; check the path',
  ENOTDIR: 'a part of the path is not a folder; check the path',
  EISDIR: 'it is a folder; name a file',
  EACCES: 'permission denied; check who may use it',
  ENOSPC: 'the disk is full; free some space',
  ECONNREFUSED: 'nothing listens there',
  ENOTFOUND: 'no such host',
  EADDRINUSE: 'the address is in use; stop what uses it, or choose another',
  EADDRNOTAVAIL: 'it is no address of this machine; check the host',
  EROFS: 'the file system is read-only; choose another place',
};

/** Says what the system refused, in a user's words. `doing` names the place, as in `cannot read a.csv`. */
export function systemError(doing: string, cause: unknown): DataError {
  return new DataError(`${doing}: ${explain(cause)}`, { cause });
}

export function explain(error: unknown): string {
  const { code = '', message } = error as NodeJS.ErrnoException;
  return EXPLANATIONS[code] ?? (message || code);
}

/** Runs a system call, and explains its failure. */
export function attempt<Result>(doing: string, call: () => Result): Result {
  try {
    return call();
  } catch (error) {
    throw systemError(doing, error);
  }
}
