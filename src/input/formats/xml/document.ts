import { SaxesParser, type SaxesTagPlain } from 'saxes';
import type { Input } from '../../input.ts';
import { copyBytes, decodeText, joinBytes } from '../../text.ts';
import { DEEPEST, DocumentReader } from '../document.ts';
import { Fixes } from '../fixes.ts';

/** The most fields of a point, and the most attributes of an element. */
export const MOST_FIELDS = 200;

/** What the XML formats share: the parser and its limits. Elements go by their names without a prefix. */
export abstract class XmlDocument extends DocumentReader<Fixes> {
  /** The names of the elements that are open, from the root in. */
  protected readonly open: string[] = [];
  protected readonly parser = new SaxesParser();
  /** The text since the last tag. */
  protected text = '';
  /** The name of the last element that was closed, with its prefix. */
  protected closedName = '';
  private readonly roots: readonly string[];
  /** Characters since the last token ended. */
  private run = 0;
  private attributes = 0;
  private carry: Uint8Array = new Uint8Array(0);

  constructor(input: Input, roots: readonly string[]) {
    super(input, new Fixes(input));
    const { parser } = this;
    this.roots = roots;
    parser.on('opentag', (tag) => this.openTag(tag));
    parser.on('closetag', (tag) => this.closeTag(tag));
    parser.on('text', (text) => this.addText(text));
    parser.on('cdata', (text) => this.addText(text));
    parser.on('comment', () => this.addText(''));
    parser.on('attribute', () => {
      this.run = 0;
      if (++this.attributes > MOST_FIELDS) throw new SyntaxError(`an element has more than ${MOST_FIELDS} attributes`);
    });
    parser.on('error', ({ message }) => {
      // Files that were joined, or that start with a blank line, are read all the same.
      if (this.open.length === 0 || message.includes('one root')) return;
      throw new SyntaxError(`it is not valid XML (${message.replace(/^[\d:]+ |\.$/g, '')})`);
    });
  }

  protected abstract enter(name: string, attributes: Readonly<Record<string, string>>): void;

  /** `parent` is the name of the element round it. */
  protected abstract leave(name: string, text: string, parent: string): void;

  /** Gives the parser one short piece of the text. */
  protected write(piece: string): void {
    this.parser.write(piece);
  }

  protected parse(bytes: Uint8Array): void {
    const { maxLineBytes } = this.input.builder.settings;
    const text = this.wholeCharacters(bytes);
    const size = Math.ceil(Math.min(maxLineBytes / 4, 16_384));
    try {
      for (let at = 0; at < text.length; at += size) {
        const piece = text.slice(at, at + size);
        this.run += piece.length;
        this.write(piece);
        if (this.run > maxLineBytes) {
          throw new SyntaxError(`one token is longer than ${maxLineBytes} bytes; { maxLineBytes } raises the limit`);
        }
      }
    } catch (error) {
      throw error instanceof SyntaxError
        ? this.failure(`${error.message}; the rest cannot be read`, this.parser.line)
        : error;
    }
  }

  protected close(): void {
    const [root] = this.open;
    if (root) this.skipMalformed(`the XML breaks off here; expected it to end with </${root}>`, this.parser.line);
  }

  /** The last character may go on in the next bytes. */
  private wholeCharacters(bytes: Uint8Array): string {
    const all = this.carry.length === 0 ? bytes : joinBytes([this.carry, bytes]);
    let end = all.length;
    while (end > 0 && end > all.length - 4 && all[end - 1] >= 0x80) if (all[--end] >= 0xc0) break;
    this.carry = copyBytes(all.subarray(end));
    return decodeText(all.subarray(0, end));
  }

  private openTag(tag: SaxesTagPlain): void {
    const name = tag.name.slice(tag.name.lastIndexOf(':') + 1);
    const { builder } = this.input;
    [this.run, this.attributes, this.text] = [0, 0, ''];
    if (this.open.push(name) > DEEPEST) throw new SyntaxError(`it nests deeper than ${DEEPEST} levels`);
    if (this.open.length === 1) {
      if (!this.roots.includes(name))
        throw this.failure(`it is XML with the root <${name}>; expected <${this.roots[0]}>`, this.parser.line);
      builder.useSurface(builder.settings.onGlobe ?? true);
    }
    this.enter(name, tag.attributes);
  }

  private closeTag(tag: SaxesTagPlain): void {
    this.closedName = tag.name;
    const name = this.open.pop() ?? '';
    const text = this.text.trim();
    [this.run, this.text] = [0, ''];
    this.leave(name, text, this.open.at(-1) ?? '');
  }

  private addText(text: string): void {
    this.run = 0;
    if (this.text.length < this.input.builder.settings.maxLineBytes) this.text += text;
  }
}

/** The fields of one point. Of two with one name, the first counts. */
export class PointFields {
  readonly values: Record<string, string>;
  readonly line: number;
  private count = 0;

  constructor(values: Record<string, string>, line: number) {
    this.values = values;
    this.line = line;
  }

  add(name: string, text: string): void {
    if (text !== '' && !this.values[name] && this.count++ < MOST_FIELDS) this.values[name] = text;
  }
}
