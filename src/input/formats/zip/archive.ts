import type { FileEntry } from '@zip.js/zip.js';
import { DataError, quoteName } from '../../../base/errors.ts';
import type { WholeFile } from '../../../base/spool.ts';
import type { FileHost } from '../../input.ts';
import { LARGEST_MEMBER } from '../../input.ts';
import { configure, Reader, ZipReader } from './library.ts';
import { readShort } from './short-member.ts';

const MOST_MEMBERS = 100_000;

export interface Member {
  readonly path: string;
  /** Its bytes, which are checked against its checksum at their end. */
  chunks(): AsyncGenerator<Uint8Array>;
}

class FileReader extends Reader<WholeFile> {
  private readonly file: WholeFile;

  constructor(file: WholeFile) {
    super(file);
    this.file = file;
    this.size = file.size;
  }

  override async readUint8Array(start: number, length: number): Promise<Uint8Array<ArrayBuffer>> {
    return this.file.read(start, length);
  }
}

/** The files of a zip archive, in its own order. */
export async function membersOf(file: WholeFile, host: FileHost): Promise<Member[]> {
  configure({ useWebWorkers: false, chunkSize: 2 ** 16 });
  const members: Member[] = [];
  try {
    // Nothing is written under a member's name, so none is unsafe.
    const reader = new ZipReader(new FileReader(file), { filenameValidation: 'tolerant' });
    for await (const entry of reader.getEntriesGenerator()) {
      if (entry.directory || entry.uncompressedSize === 0) continue;
      if (members.push(toMember(entry, file, host)) > MOST_MEMBERS)
        throw new DataError(`it has more than ${MOST_MEMBERS} members; unpack it`);
    }
  } catch (error) {
    throw damaged(error);
  }
  return members;
}

function toMember(entry: FileEntry, file: WholeFile, { gunzip }: FileHost): Member {
  const name = quoteName(entry.filename);
  if (entry.encrypted) throw new DataError(`its member ${name} is encrypted; unpack it with: unzip`);
  if (entry.uncompressedSize > LARGEST_MEMBER)
    throw new DataError(`its member ${name} holds more than 64 GiB; unpack it into a pipe with: unzip -p`);
  async function* chunks(): AsyncGenerator<Uint8Array> {
    // Whatever is wrong with a short member, the library then finds and names.
    const whole = gunzip && (await readShort(entry, file, gunzip).catch(() => undefined));
    yield* whole ? [whole] : chunksOf(entry);
  }
  return { path: entry.filename, chunks };
}

async function* chunksOf(entry: FileEntry): AsyncGenerator<Uint8Array> {
  const { readable, writable } = new TransformStream<Uint8Array, Uint8Array>();
  const reader = readable.getReader();
  let failure: unknown;
  const written = entry.getData(writable, { checkSignature: true }).catch((error) => {
    failure = error;
    return reader.cancel().catch(() => {});
  });
  try {
    for (let size = 0; ; ) {
      const { done, value } = await reader.read().catch((error) => Promise.reject(damaged(error)));
      if (done) break;
      size += value.length;
      if (size > entry.uncompressedSize) throw damaged(new Error('a member is larger than it says'));
      yield value;
    }
    await written;
    if (failure) throw damaged(failure);
  } finally {
    await reader.cancel().catch(() => {});
  }
}

function damaged(error: unknown): DataError {
  if (error instanceof DataError) return error;
  const { message } = Object(error);
  if (/compression method/i.test(message))
    return new DataError('it is packed by a method other than Deflate; unpack it with: 7z x');
  return new DataError(`its zip is damaged or cut short (${message}); fetch it again`);
}
