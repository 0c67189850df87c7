import { DataError } from '../base/errors.ts';
import type { Spool, WholeFile } from '../base/spool.ts';
import type { Format } from './formats/formats.ts';
import type { FileHost, Input, ReadMember } from './input.ts';
import { LARGEST_MEMBER } from './input.ts';

type WholeFormat = Extract<Format, { kind: 'whole' }>;

/** Reads a format that needs the whole file: where that lies, or else from a copy of the stream. */
export class WholeReader {
  private readonly format: WholeFormat;
  private readonly input: Input;
  private readonly host: FileHost;
  private readonly file: WholeFile;
  private spool: Spool | undefined;

  constructor(format: WholeFormat, input: Input, host: FileHost | undefined) {
    if (!host)
      throw new DataError(`it is ${format.title}, which is read only from a file or a pipe that ends; give it as one`);
    this.format = format;
    this.input = input;
    this.host = host;
    this.file = host.file ?? this.startSpool();
  }

  get wantsBytes(): boolean {
    return this.spool !== undefined;
  }

  push(bytes: Uint8Array): void {
    if (this.spool && this.spool.size > LARGEST_MEMBER)
      throw new DataError('it holds more than 64 GiB; give it as a file');
    this.spool?.write(bytes);
  }

  async read(readMember: ReadMember): Promise<void> {
    await (await this.format.load())(this.file, this.input, this.host, readMember);
  }

  release(): void {
    this.spool?.close();
    this.spool = undefined;
  }

  private startSpool(): Spool {
    this.spool = this.host.spool();
    return this.spool;
  }
}
