import type { BatchBuilder } from './batch-builder.ts';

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
  /** True while it goes over records that an earlier run has taken. */
  replaying?: boolean;
  /** What outlasts this input, for the next that takes its place. */
  readonly memory?: { header?: string[] };
  readonly builder: BatchBuilder;
  notice(message: string, level: 'warning' | 'detail'): void;
}

/** Takes the bytes of one input, in UTF-8 and cut anywhere, and gives their points to the builder. */
export interface ByteReader {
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
}
