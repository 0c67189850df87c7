import type { Spool, WholeFile } from '../base/spool.ts';
import type { BatchBuilder } from './batch-builder.ts';
import type { Position } from './fields/position.ts';

/** One file, connection or topic, as its readers see it. */
export interface Input {
  /** Its name in messages. */
  readonly name: string;
  /** Its name as a key. */
  readonly source: string;
  /** False only for a regular file that is read to its end. */
  readonly live: boolean;
  /** True for one of many small inputs, which gets a scanner only once it has shown that it is busy. */
  readonly minor?: boolean;
  /** True if it comes as messages, and so has no end to wait for. */
  readonly messages?: boolean;
  /** How many archives it lies in. */
  readonly depth?: number;
  /** True while it goes over records that an earlier run has taken. */
  replaying?: boolean;
  /** What outlasts this input, for the next that takes its place. */
  readonly memory?: { header?: string[] };
  readonly builder: BatchBuilder;
  /** Hears where its records have their position, before anything else is made of them. */
  readonly onPosition?: (position: Position) => void;
  notice(message: string, level: 'warning' | 'detail'): void;
}

/** For a reader that holds something back in case more comes. */
export interface Waiting {
  readonly waiting: boolean;
  /** A live input has been silent for a while. */
  stopWaiting(): void;
}

/** Takes the bytes of one input, in UTF-8 and cut anywhere, and gives their points to the builder. */
export interface ByteReader extends Partial<Waiting> {
  /** True while records are held back until more is known of them. */
  readonly sampling: boolean;
  /** The bytes may be overwritten once this returns. */
  push(bytes: Uint8Array): void;
  /** A live input has waited long enough: decide from what is at hand, if that can be done. */
  endSampling(): void;
  /** No record goes on into the next bytes. */
  flush?(): void;
  /** `torn` means that the input broke off, so that its last record may be incomplete. */
  end(torn: boolean): void;
  /** Gives back what inputs share. It is called once it has ended or failed. */
  release?(): void;
}

/** What the runtime does for a reader. */
export interface Host {
  readonly splitter: Splitter;
  /** Present if formats that are not read from front to back can be read. */
  readonly files?: FileHost;
}

export interface FileHost {
  /** The input, if it is a file that can be read where it lies. */
  readonly file?: WholeFile;
  spool(): Spool;
  /** Unpacks bytes that are gzip. */
  unpacked(chunks: AsyncIterable<Uint8Array>): AsyncIterable<Uint8Array>;
  /** Present if it can unpack a short gzip at once. It throws if that is damaged, or holds more than so many bytes. */
  gunzip?(bytes: Uint8Array, most: number): Promise<Uint8Array>;
  /** Gives out the points so far, and waits until more are wanted. It throws if the run was stopped. */
  pause(): Promise<void>;
}

/** Makes the function that takes blocks of whole lines, and calls `line` with the text of each. */
export type Splitter = (line: (text: string) => void) => (block: Uint8Array) => void;

/** Reads a format that needs the whole file. `readMember` reads an input within it. */
export type ReadWhole = (file: WholeFile, input: Input, host: FileHost, readMember: ReadMember) => Promise<void>;

export type ReadMember = (member: Input, chunks: AsyncIterable<Uint8Array>) => Promise<void>;

/** The most bytes of a member of an archive, and of a stream that must be held before it can be read. */
export const LARGEST_MEMBER: number = 2 ** 36;
