// The library sets up a dozen streams for each member, which takes far longer than reading a short one. A deflated member is
// the body of a gzip, with the same checksum, so the runtime can unpack and check it in one call (APPNOTE 4.3.7, RFC 1952).

import type { FileEntry } from '@zip.js/zip.js';
import type { WholeFile } from '../../../base/spool.ts';
import type { FileHost } from '../../input.ts';
import { joinBytes } from '../../text.ts';

const LONGEST = 2 ** 18;
const DEFLATED = 8;

/** A member's own header: its signature, where it gives the lengths of its name and its extra field, and its length without those. */
const SIGNATURE = 0x04034b50;
const [NAME_LENGTH, EXTRA_LENGTH, HEADER_BYTES] = [26, 28, 30];

const GZIP_HEADER: Uint8Array = Uint8Array.of(0x1f, 0x8b, DEFLATED, 0, 0, 0, 0, 0, 0, 0);

/** Gives nothing for a member that is long, or not deflated. It fails for one that is damaged. */
export async function readShort(
  { offset, compressionMethod, compressedSize, uncompressedSize, signature: checksum = 0 }: FileEntry,
  file: WholeFile,
  gunzip: NonNullable<FileHost['gunzip']>,
): Promise<Uint8Array | undefined> {
  if (compressionMethod !== DEFLATED || Math.max(compressedSize, uncompressedSize) > LONGEST) return undefined;
  const header = new DataView(file.read(offset, HEADER_BYTES).buffer);
  if (header.getUint32(0, true) !== SIGNATURE) return undefined;
  const start = offset + HEADER_BYTES + header.getUint16(NAME_LENGTH, true) + header.getUint16(EXTRA_LENGTH, true);
  const trailer = new DataView(new ArrayBuffer(8));
  trailer.setUint32(0, checksum, true);
  trailer.setUint32(4, uncompressedSize, true);
  const gzip = joinBytes([GZIP_HEADER, file.read(start, compressedSize), new Uint8Array(trailer.buffer)]);
  const bytes = await gunzip(gzip, uncompressedSize);
  return bytes.length === uncompressedSize ? bytes : undefined;
}
