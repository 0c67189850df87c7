// The library sets up a dozen streams for each member, which takes far longer than reading a short one. A deflated member is
// the body of a gzip, with the same checksum, so the runtime can unpack and check it in one call (APPNOTE 4.3.7, RFC 1952).

import type { FileEntry } from '@zip.js/zip.js';
import type { WholeFile } from '../../../base/spool.ts';
import type { FileHost } from '../../input.ts';
import { joinBytes } from '../../text.ts';

const LONGEST = 2 ** 18;
const DEFLATED = 8;

/** A member's own header: its signature, and the offsets of its fields. */
const SIGNATURE = 0x04034b50;
const [FLAGS, METHOD, CHECKSUM, PACKED_SIZE, SIZE, NAME_LENGTH, EXTRA_LENGTH, NAME] = [6, 8, 14, 18, 22, 26, 28, 30];
/** With this flag, the checksum and the sizes come after the data. */
const DESCRIBED_LATER = 8;

const GZIP_HEADER: Uint8Array = Uint8Array.of(0x1f, 0x8b, DEFLATED, 0, 0, 0, 0, 0, 0, 0);

/** Gives nothing for a member that is long, not deflated, or at odds with the directory. It fails for one that is damaged. */
export async function readShort(
  entry: FileEntry,
  file: WholeFile,
  gunzip: NonNullable<FileHost['gunzip']>,
): Promise<Uint8Array | undefined> {
  const { offset, compressionMethod, compressedSize, uncompressedSize, rawFilename, signature: checksum = 0 } = entry;
  if (compressionMethod !== DEFLATED || Math.max(compressedSize, uncompressedSize) > LONGEST) return undefined;
  const header = new DataView(file.read(offset, NAME + rawFilename.length).buffer);
  if (!agrees(header, entry)) return undefined;
  const start = offset + header.byteLength + header.getUint16(EXTRA_LENGTH, true);
  const trailer = new DataView(new ArrayBuffer(8));
  trailer.setUint32(0, checksum, true);
  trailer.setUint32(4, uncompressedSize, true);
  const gzip = joinBytes([GZIP_HEADER, file.read(start, compressedSize), new Uint8Array(trailer.buffer)]);
  const bytes = await gunzip(gzip, uncompressedSize);
  return bytes.length === uncompressedSize ? bytes : undefined;
}

function agrees(
  header: DataView,
  { rawBitFlag, rawFilename, signature, compressedSize, uncompressedSize }: FileEntry,
): boolean {
  const [short, long] = [
    (at: number): number => header.getUint16(at, true),
    (at: number): number => header.getUint32(at, true),
  ];
  const hasName =
    short(NAME_LENGTH) === rawFilename.length && rawFilename.every((byte, i) => header.getUint8(NAME + i) === byte);
  if (long(0) !== SIGNATURE || short(FLAGS) !== rawBitFlag || short(METHOD) !== DEFLATED || !hasName) return false;
  const hasSums =
    long(CHECKSUM) === signature && long(PACKED_SIZE) === compressedSize && long(SIZE) === uncompressedSize;
  return hasSums || (short(FLAGS) & DESCRIBED_LATER) !== 0;
}
