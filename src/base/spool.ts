/** A file whose bytes can be read in any order. */
export interface WholeFile {
  readonly size: number;
  /** Gives bytes of their own, and fewer at the end of the file. */
  read(start: number, length: number): Uint8Array<ArrayBuffer>;
}

/** Collects bytes, to be read as a whole file. Where the runtime has temporary files, it is one. */
export interface Spool extends WholeFile {
  write(bytes: Uint8Array): void;
  /** Fills `bytes` with those from `start` on. */
  readInto(bytes: Uint8Array, start: number): void;
  close(): void;
}
