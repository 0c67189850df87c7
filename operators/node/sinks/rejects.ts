import { closeSync, fstatSync, ftruncateSync, openSync, writeFileSync } from 'node:fs';
import ndjson from 'ndjson';
import { asFlags, UsageError } from '../../../src/base/errors.ts';
import { escapeHighControls } from '../../../src/base/json.ts';
import type { Skipped } from '../../../src/input/settings.ts';
import { isDescriptor } from '../file-roles.ts';
import { headOf } from '../head.ts';
import { attempt } from '../system-errors.ts';

/** A file with one JSON line for each skipped record. */
export class RejectsFile {
  private readonly doing: string;
  private readonly fd: number;
  private readonly lines = ndjson.stringify();
  private pending = '';
  private failure: unknown;
  /** It has the rejects of an earlier run, which stay until this one has got going. */
  private stale: boolean;

  constructor(path: string, append: boolean) {
    this.doing = `cannot write { rejects } ${path}`;
    if (!isDescriptor(path) && attempt(this.doing, () => hasOtherContent(path)))
      throw new UsageError(
        `{ rejects } ${path} would overwrite a file that is not of rejects; name another, or remove it`,
      );
    this.fd = attempt(this.doing, () => openSync(path, 'a'));
    this.stale = !append && !isDescriptor(path) && fstatSync(this.fd).isFile();
  }

  /** A record has been read or skipped. */
  begin(): void {
    if (this.stale) attempt(this.doing, () => ftruncateSync(this.fd));
    this.stale = false;
  }

  add(skipped: Skipped): void {
    if (this.failure) throw this.failure;
    this.begin();
    if (this.pending === '') queueMicrotask(() => this.flush());
    this.lines.write({ ...skipped, cause: asFlags(skipped.cause) });
    this.pending += escapeHighControls(this.lines.read());
  }

  close(): void {
    this.flush();
    closeSync(this.fd);
    if (this.failure) throw this.failure;
  }

  private flush(): void {
    const text = this.pending;
    this.pending = '';
    try {
      if (text !== '') attempt(this.doing, () => writeFileSync(this.fd, text));
    } catch (error) {
      this.failure = error;
    }
  }
}

function hasOtherContent(path: string): boolean {
  const text = headOf(path, 2 ** 14).toString();
  return text !== '' && !/^\{"input":".*?","line":\d+,"reason":"/.test(text);
}
