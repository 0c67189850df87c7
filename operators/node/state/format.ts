// The bytes of a state file. docs/state.md describes it. A change to any section needs a new version, and a migration.
//
// The file is one JSON object, with each key on a line of its own. So it is written and read key by key, and a state may be
// larger than the heap has room for, or than a string can be.

import { createHash, type Hash } from 'node:crypto';
import { DataError } from '../../../src/base/errors.ts';
import { tryParse } from '../../../src/base/json.ts';
import { decodeText, NEWLINE } from '../../../src/input/text.ts';
import { mapped } from '../../../src/model/saved.ts';
import { fromVersion1, fromVersion2, type Sections } from './migrate.ts';

const FORMAT = 'hullstream-state';
const VERSION = 3;

/** The first line ends with the start of the keys, and the last starts with their end. */
const KEYS_OPEN = '"keys":[';
const KEYS_CLOSE = ']}}';

const CHUNK_LENGTH = 2 ** 16;

export interface EncodedState {
  /** Of the state as compact JSON. */
  readonly checksum: string;
  readonly chunks: readonly Buffer[];
}

export function encodeState({ hulls = { geo: false, keys: [] }, ...others }: Sections): EncodedState {
  const opening = JSON.stringify({ ...others, hulls: { geo: hulls.geo, axes: hulls.axes, keys: [] } }).slice(
    0,
    -KEYS_CLOSE.length,
  );
  const hash = createHash('sha256').update(opening);
  const chunks: Buffer[] = [];
  let pending = '';
  const flush = (): void => {
    chunks.push(Buffer.from(pending));
    hashLines(hash, chunks[chunks.length - 1]);
    pending = '';
  };
  let separator = '\n';
  for (const key of hulls.keys) {
    pending += separator + JSON.stringify(key);
    separator = ',\n';
    if (pending.length >= CHUNK_LENGTH) flush();
  }
  pending += `\n${KEYS_CLOSE}`;
  flush();
  const checksum = hash.digest('hex');
  const head = `{"format":"${FORMAT}","version":${VERSION},"sha256":"${checksum}","state":${opening}`;
  return { checksum, chunks: [Buffer.from(head), ...chunks, Buffer.from('}\n')] };
}

/** True if the first bytes of a file are those of a state. */
export function isState(head: Uint8Array): boolean {
  return /^\s*\{\s*"format"\s*:\s*"hullstream-state"/.test(decodeText(head.subarray(0, 200)));
}

/** The checksum is missing for a state of an earlier version. @throws DataError that says why it cannot be used. */
export function decodeState(bytes: Buffer): { sections: Sections; checksum?: string } {
  if (!bytes.toString('utf8', 0, 200).includes(FORMAT)) {
    throw new DataError('it is not a state file; name another file, or remove this one');
  }
  const { version, sha256, state, checksum } = decodeLines(bytes) ?? decodeWhole(bytes);
  if (version > VERSION)
    throw new DataError(`it has version ${version}, and this one reads up to ${VERSION}; upgrade hullstream`);
  if (state && sha256 === checksum && version === VERSION) return { sections: state, checksum };
  if (state && sha256 === checksum && version === 2) return { sections: fromVersion2(state) };
  if (state && sha256 === checksum && version === 1) return { sections: fromVersion2(fromVersion1(state, Date.now())) };
  throw new DataError('it is damaged; put back a copy, or remove it to start afresh');
}

interface Decoded {
  version: number;
  sha256: string;
  state: Sections | undefined;
  /** What the checksum should be. */
  checksum: string;
}

function decodeWhole(bytes: Buffer): Decoded {
  const { version, sha256, state } = Object(tryParse(bytes.toString()));
  return {
    version,
    sha256,
    state,
    checksum: createHash('sha256')
      .update(JSON.stringify(state ?? null))
      .digest('hex'),
  };
}

/** Gives nothing unless the file is laid out as it was written. */
function decodeLines(bytes: Buffer): Decoded | undefined {
  const ending = `\n${KEYS_CLOSE}}\n`;
  const first = bytes.toString('utf8', 0, Math.max(bytes.indexOf(NEWLINE), 0));
  if (!first.endsWith(KEYS_OPEN) || bytes.toString('utf8', bytes.length - ending.length) !== ending) return undefined;
  const { version, sha256, state } = Object(tryParse(first + ending));
  const hash = createHash('sha256');
  hashLines(hash, bytes.subarray(bytes.indexOf('"state":') + '"state":'.length, -'}\n'.length));
  const body = bytes.subarray(bytes.indexOf(NEWLINE) + 1, 1 - ending.length);
  const lines = { [Symbol.iterator]: () => linesOf(body) };
  if (state?.hulls) state.hulls.keys = mapped(lines, (line) => JSON.parse(line.toString().replace(/,$/, '')));
  return { version, sha256, state, checksum: hash.digest('hex') };
}

function* linesOf(bytes: Buffer): Generator<Buffer> {
  for (let start = 0; start < bytes.length; ) {
    const newline = bytes.indexOf(NEWLINE, start);
    const end = newline < 0 ? bytes.length : newline;
    yield bytes.subarray(start, end);
    start = end + 1;
  }
}

function hashLines(hash: Hash, bytes: Buffer): void {
  for (const line of linesOf(bytes)) hash.update(line);
}
