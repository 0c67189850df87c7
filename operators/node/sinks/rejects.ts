import { closeSync, openSync, writeFileSync } from 'node:fs';
import ndjson from 'ndjson';
import { asFlags } from '../../../src/base/errors.ts';
import { escapeHighControls } from '../../../src/base/json.ts';
import type { Skipped } from '../../../src/input/settings.ts';
import { attempt } from '../system-errors.ts';

/** A file with one JSON line for each skipped record. */
export class RejectsFile {
  private readonly doing: string;
  private readonly fd: number;
  private readonly lines = ndjson.stringify();
  private pending = '';
  private failure: unknown;

  constructor(path: string, append: boolean) {
    this.doing = `cannot write { rejects } ${path}`;
    this.fd = attempt(this.doing, () => openSync(path, append ? 'a' : 'w'));
  }

  add(skipped: Skipped): void {
    if (this.failure) throw this.failure;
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
