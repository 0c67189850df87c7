import type { Input } from '../../input.ts';
import type { XmlSyntax } from '../../scanner/syntax.ts';
import { ScanningTier } from '../../scanner/tier.ts';
import { XmlDocument } from './document.ts';

const GREATER = 0x3e;

/** Where the scanner takes no point, the parser goes on for twice as many bytes each time, up to so many. */
const LONGEST_STRETCH = 2 ** 16;

/** The same, while the scanner is not open. */
const FIRST_STRETCH = 2 ** 11;

/** The end of a point is looked for among so many tags. */
const MOST_TAGS = 200;

export type PointSyntax = Omit<XmlSyntax, 'kind' | 'point'>;

/** XML in two tiers. After a point that the parser has read, the scanner reads those of the same name that follow it. */
export abstract class ScannedXml extends XmlDocument {
  private readonly syntax: { -readonly [Name in keyof XmlSyntax]: XmlSyntax[Name] };
  private pointsClosed = 0;
  private stretch = 0;

  constructor(input: Input, roots: readonly string[], syntax: PointSyntax) {
    super(input, roots);
    this.syntax = { ...syntax, kind: 'xml', point: '' };
    this.tier = ScanningTier.open(input, this.syntax);
  }

  /** The element that has just closed was a point. The next ones have these fields from the elements round them. */
  protected notePoint(context: XmlSyntax['context']): void {
    const { syntax } = this;
    if (Object.keys(context).some((field) => syntax.context[field] !== context[field])) syntax.context = context;
    syntax.point = this.closedName;
    this.pointsClosed++;
  }

  protected override parse(bytes: Uint8Array): void {
    const { tier } = this;
    tier?.use(bytes);
    let at = 0;
    while (tier && at < bytes.length) {
      const stretchEnd = Math.min(at + this.stretch, bytes.length);
      super.parse(bytes.subarray(at, stretchEnd));
      const { pointsClosed } = this;
      const parsed = this.parseToEndOfPoint(bytes, stretchEnd);
      at =
        this.pointsClosed > pointsClosed && parsed < bytes.length
          ? tier.read(parsed, bytes.length, this.parser)
          : parsed;
      this.stretch = at > parsed ? 0 : Math.min(2 * this.stretch + 16, tier.isOpen ? LONGEST_STRETCH : FIRST_STRETCH);
    }
    super.parse(bytes.subarray(at));
  }

  /** Gives the parser a tag at a time, until one closes a point. Gives the offset after the last. */
  private parseToEndOfPoint(bytes: Uint8Array, start: number): number {
    const { pointsClosed } = this;
    let at = start;
    for (let tags = 0; tags < MOST_TAGS && at < bytes.length && this.pointsClosed === pointsClosed; tags++) {
      const end = bytes.indexOf(GREATER, at) + 1 || bytes.length;
      super.parse(bytes.subarray(at, end));
      at = end;
    }
    return at;
  }
}
