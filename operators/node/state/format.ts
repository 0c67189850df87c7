// The text of a state file. docs/live.md describes it. A change to any section needs a new version, and a migration here.
import { createHash } from 'node:crypto';
import { DataError } from '../../../src/base/errors.ts';
import { tryParse } from '../../../src/base/json.ts';

const FORMAT = 'hullstream-state';
const VERSION = 1;

export type Sections = Record<string, unknown>;

function checksum(text: string): string {
  return createHash('sha256').update(text).digest('hex');
}

export function encodeState(sections: Sections): string {
  const body = JSON.stringify(sections);
  return `{"format":"${FORMAT}","version":${VERSION},"sha256":"${checksum(body)}","state":${body}}\n`;
}

/** @throws DataError that says why the text cannot be used. */
export function decodeState(text: string): Sections {
  const ours = text.slice(0, 200).includes(FORMAT);
  const { version, sha256, state } = Object(tryParse(text));
  if (!ours) throw new DataError('it is not a state file; name another file, or remove this one');
  if (version > VERSION)
    throw new DataError(`it has version ${version}, and this one reads ${VERSION}; upgrade hullstream`);
  if (version === VERSION && state && sha256 === checksum(JSON.stringify(state))) return state;
  throw new DataError('it is damaged; put back a copy, or remove it to start afresh');
}
