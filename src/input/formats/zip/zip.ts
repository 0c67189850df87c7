// A zip archive, such as a KMZ, is read member by member. Each is first looked at, so that notes and pictures are passed over.

import { DataError, list } from '../../../base/errors.ts';
import type { WholeFile } from '../../../base/spool.ts';
import { createRun } from '../../../model/run.ts';
import { BatchBuilder, NoPoints } from '../../batch-builder.ts';
import { NoPositions } from '../../fields/advice.ts';
import type { Position } from '../../fields/position.ts';
import type { FileHost, Input, ReadMember } from '../../input.ts';
import { OtherFormat, refusalOf } from '../refusals.ts';
import type { Member } from './archive.ts';
import { membersOf } from './archive.ts';

/** A table that shows no position in so many bytes has none. */
const LOOKED_AT = 2 ** 22;

/** A KMZ in a zip is usual, and an archive may also hold itself. */
const DEEPEST = 2;

/** macOS adds files of its own, and GBIF repeats each record in verbatim.txt. */
const NO_DATA =
  /(^|\/)(__MACOSX\/|\._|\.DS_Store$)|\.(png|jpe?g|gif|bmp|tiff?|svg|ico|dae|mp4|mov|heic|css|js|html?)$/i;

/** The more a position's fields say that it is one, the higher. Only the members of the highest rank are read. */
const RANKS = { none: 0, unnamed: 1, planar: 2, globe: 3 };

interface Look {
  readonly member: Member;
  readonly rank: number;
  /** Why it has no positions. */
  readonly cause?: string;
}

export async function readZip(file: WholeFile, input: Input, host: FileHost, readMember: ReadMember): Promise<void> {
  if ((input.depth ?? 0) === DEEPEST) throw new DataError('it is an archive within two others; unpack those');
  const all = await membersOf(file, host);
  const has = (path: string): boolean => all.some((member) => member.path === path);
  if (has('xl/workbook.xml') || has('xl/workbook.bin') || (has('mimetype') && has('content.xml')))
    throw refusalOf('spreadsheet', input);
  const looks: Look[] = [];
  for (const member of all.filter(({ path }) => !NO_DATA.test(path))) {
    const repeats = member.path === 'verbatim.txt' && has('occurrence.txt');
    looks.push(repeats ? { member, rank: RANKS.none } : await look(member, input, readMember));
  }
  const best = looks.reduce((most, { rank }) => Math.max(most, rank), RANKS.none);
  if (best === RANKS.none) {
    const cause = looks.find((each) => each.cause)?.cause;
    throw new NoPositions(`found no positions in any of its ${all.length} members${cause ? `; ${cause}` : ''}`);
  }
  tellOfRest(looks, best, input);
  for (const { member } of looks.filter(({ rank }) => rank === best))
    await readMember(inputOf(member, input), member.chunks());
}

function tellOfRest(looks: readonly Look[], best: number, input: Input): void {
  const namesOf = (test: (rank: number) => boolean): string =>
    list(looks.filter(({ rank }) => test(rank)).map(({ member }) => member.path));
  const without = namesOf((rank) => rank === RANKS.none);
  const lesser = namesOf((rank) => rank > RANKS.none && rank < best);
  if (without) input.notice(`passing over members without positions: ${without}`, 'warning');
  if (lesser)
    input.notice(
      `passing over members whose numbers are not named as those of the others: ${lesser}; { x } and { y } choose fields`,
      'warning',
    );
}

function inputOf({ path }: Member, archive: Input): Input {
  const { builder, onPosition, depth = 0 } = archive;
  const notice: Input['notice'] = (message, level) => archive.notice(`${path}: ${message}`, level);
  return {
    name: `${archive.name}/${path}`,
    source: `${archive.source}/${path}`,
    live: false,
    depth: depth + 1,
    builder,
    onPosition,
    notice,
  };
}

/** Ends the look at a member. */
class Seen extends Error {
  readonly rank: number;

  constructor(rank: number) {
    super();
    this.rank = rank;
  }
}

/** Reads a member's start, with a builder that no one hears of. */
async function look(member: Member, archive: Input, readMember: ReadMember): Promise<Look> {
  const { settings } = archive.builder;
  const receiver = { ...settings.receiver, countsByInput: false };
  const builder = new BatchBuilder(
    { ...settings, receiver, strict: false, onSkip: undefined, simd: false },
    createRun(),
  );
  const onPosition = (position: Position): never => {
    if (position.geo || settings.positionNames) throw new Seen(RANKS.globe);
    throw new Seen('unnamed' in position && position.unnamed ? RANKS.unnamed : RANKS.planar);
  };
  try {
    await readMember({ ...inputOf(member, archive), builder, onPosition, notice: () => {} }, startOf(member));
    builder.finish();
    return { member, rank: RANKS.none };
  } catch (error) {
    if (error instanceof Seen) return { member, rank: error.rank };
    const isOther = error instanceof OtherFormat && !error.hasPositions;
    if (isOther || error instanceof NoPositions || error instanceof NoPoints)
      return { member, rank: RANKS.none, cause: error.message };
    throw error;
  }
}

/** Stops a text that has gone on for long without a position. Mixed reports in JSON may have one anywhere. */
async function* startOf(member: Member): AsyncGenerator<Uint8Array> {
  const isText = /\.(txt|md|csv|tsv|log)$/i.test(member.path);
  let size = 0;
  for await (const chunk of member.chunks()) {
    yield chunk;
    size += chunk.length;
    if (isText && size > LOOKED_AT) return;
  }
}
