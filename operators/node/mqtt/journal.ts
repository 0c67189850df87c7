// Messages are acknowledged as they come, and the state is saved later. This file has those in between; docs/state.md describes it.
import { closeSync, existsSync, openSync, readFileSync, readSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { DataError } from '../../../src/base/errors.ts';
import { TEMPORARY } from '../replace-file.ts';
import { attempt } from '../system-errors.ts';

export interface Message {
  readonly topic: string;
  readonly payload: Buffer;
  /** The broker has kept it from before the subscription. */
  readonly retained: boolean;
  /** It came in a session that the broker had kept. */
  readonly resumed: boolean;
  /** The position in the journal that follows it. */
  end: number;
}

const FORMAT = 'hullstream-journal 1';

/** An entry starts with the lengths of its payload and its topic, and its two flags. */
const ENTRY_HEAD = 7;

/** The file is cut once so many of its bytes are in the state. */
const SPENT_BYTES = 2 ** 20;

/** A position counts the bytes of all entries that were ever written, so it outlasts the cutting of the file. */
export class Journal {
  /** What an earlier run had taken in, and not saved. */
  readonly unsaved: Message[] = [];
  private readonly path: string;
  private readonly id: string;
  private readonly doing: string;
  private fd = -1;
  private start = 0;
  private end: number;

  /** `id` tells this state's journal from that of a state which was removed. */
  constructor(path: string, id: string, saved: number) {
    this.path = path;
    this.id = id;
    this.doing = `cannot use the journal ${path}`;
    const bytes = existsSync(path) ? attempt(this.doing, () => readFileSync(path)) : undefined;
    const head = bytes?.toString('latin1', 0, bytes.indexOf('\n') + 1) ?? `${FORMAT} `;
    if (!head.startsWith(`${FORMAT} `))
      throw new DataError(`${this.doing}: it is another file; move it, or name another { state }`);
    const [, , owner, start] = head.trim().split(' ');
    const entries =
      bytes && owner === id && saved >= Number(start)
        ? bytes.subarray(head.length + saved - Number(start))
        : Buffer.alloc(0);
    this.unsaved = decode(entries, saved);
    this.end = this.unsaved.at(-1)?.end ?? saved;
    this.rewrite(saved, entries.subarray(0, this.end - saved));
  }

  append(message: Message): void {
    const { topic, payload, retained, resumed } = message;
    const topicBytes = Buffer.byteLength(topic);
    const entry = Buffer.allocUnsafe(ENTRY_HEAD + topicBytes + payload.length);
    entry.writeUInt32LE(payload.length);
    entry.writeUInt16LE(topicBytes, 4);
    entry[6] = Number(retained) + 2 * Number(resumed);
    payload.copy(entry, ENTRY_HEAD + entry.write(topic, ENTRY_HEAD));
    attempt(this.doing, () => writeFileSync(this.fd, entry));
    this.end += entry.length;
    message.end = this.end;
  }

  /** The state on the disk has all up to this position. */
  release(saved: number): void {
    const kept = this.end - saved;
    if (this.fd < 0 && kept === 0) rmSync(this.path, { force: true });
    if (this.fd < 0 || saved - this.start < Math.max(SPENT_BYTES, kept)) return;
    const entries = Buffer.alloc(kept);
    readSync(this.fd, entries, 0, kept, this.headAt(this.start).length + saved - this.start);
    this.rewrite(saved, entries);
  }

  /** The file is removed once all of it has been released. */
  close(): void {
    if (this.fd >= 0) closeSync(this.fd);
    this.fd = -1;
  }

  private headAt(start: number): Buffer {
    return Buffer.from(`${FORMAT} ${this.id} ${start}\n`);
  }

  private rewrite(start: number, entries: Buffer): void {
    attempt(this.doing, () => {
      writeFileSync(this.path + TEMPORARY, Buffer.concat([this.headAt(start), entries]), { mode: 0o600 });
      renameSync(this.path + TEMPORARY, this.path);
      this.close();
      this.fd = openSync(this.path, 'a+');
    });
    this.start = start;
  }
}

/** A last entry that was cut short was not acknowledged, so the broker sends it again. */
function decode(entries: Buffer, start: number): Message[] {
  const messages: Message[] = [];
  for (let at = 0; at + ENTRY_HEAD <= entries.length; ) {
    const middle = at + ENTRY_HEAD + entries.readUInt16LE(at + 4);
    const end = middle + entries.readUInt32LE(at);
    if (end > entries.length) break;
    const topic = entries.toString('utf8', at + ENTRY_HEAD, middle);
    messages.push({
      topic,
      payload: entries.subarray(middle, end),
      retained: entries[at + 6] % 2 === 1,
      resumed: entries[at + 6] >= 2,
      end: start + end,
    });
    at = end;
  }
  return messages;
}
