import type { Input } from '../../input.ts';
import type { XmlSyntax } from '../../scanner/syntax.ts';
import { ScanningTier } from '../../scanner/tier.ts';
import { PointFields, XmlDocument } from './document.ts';

const GREATER = 0x3e;

/** Where the scanner takes no point, the parser goes on for twice as many bytes each time, up to so many. */
const LONGEST_STRETCH = 2 ** 16;

/** The same, while the scanner is not open. */
const FIRST_STRETCH = 2 ** 11;

export type TrackSyntax = Pick<XmlSyntax, 'attributes' | 'renamed' | 'wild' | 'points'>;

/**
 * What GPX and TCX share: each point is an element, and its fields are the elements within it. After a point that the
 * parser has read, the scanner reads those of the same name that follow it.
 */
export abstract class TrackDocument extends XmlDocument {
  private readonly syntax: TrackSyntax & { kind: 'xml'; point: string; context: XmlSyntax['context'] };
  private point: PointFields | undefined;
  private pointsClosed = 0;
  private stretch = 0;

  constructor(input: Input, root: string, syntax: TrackSyntax) {
    super(input, [root]);
    this.syntax = { ...syntax, kind: 'xml', point: '', context: {} };
    this.tier = ScanningTier.open(input, this.syntax);
  }

  /** The fields that a point of this name has from the elements round it. */
  protected abstract contextOf(name: string): Record<string, string>;

  protected abstract enterOther(name: string, attributes: Readonly<Record<string, string>>): void;

  protected abstract leaveOther(name: string, text: string, parent: string): void;

  protected enter(name: string, attributes: Readonly<Record<string, string>>): void {
    const { syntax } = this;
    if (this.point) return;
    if (!syntax.points.includes(name)) {
      this.enterOther(name, attributes);
      return;
    }
    const values: Record<string, string> = {};
    for (const field of syntax.attributes) values[field] = attributes[field] ?? '';
    const context = this.contextOf(name);
    if (Object.entries(context).some(([field, value]) => syntax.context[field] !== value)) syntax.context = context;
    this.point = new PointFields(Object.assign(values, { time: '' }, context), this.parser.line);
  }

  protected leave(name: string, text: string, parent: string): void {
    const { point, syntax } = this;
    if (!point) this.leaveOther(name, text, parent);
    else if (syntax.points.includes(name)) {
      this.point = undefined;
      this.pointsClosed++;
      syntax.point = this.closedName;
      this.take(point.values, point.line);
    } else point.add(syntax.wild.includes(name) ? parent : (syntax.renamed.get(name) ?? name), text);
  }

  protected override parse(bytes: Uint8Array): void {
    const { tier } = this;
    tier?.use(bytes);
    let at = 0;
    while (tier && at < bytes.length) {
      const stretchEnd = Math.min(at + this.stretch, bytes.length);
      super.parse(bytes.subarray(at, stretchEnd));
      const afterPoint = this.parseToEndOfPoint(bytes, stretchEnd);
      at = afterPoint < bytes.length ? tier.read(afterPoint, bytes.length, this.parser) : afterPoint;
      this.stretch = at > afterPoint ? 0 : Math.min(2 * this.stretch + 16, tier.isOpen ? LONGEST_STRETCH : FIRST_STRETCH);
    }
    super.parse(bytes.subarray(at));
  }

  /** Gives the parser a tag at a time, and the offset after the one that closes a point, or the length of the bytes. */
  private parseToEndOfPoint(bytes: Uint8Array, start: number): number {
    const { pointsClosed } = this;
    let at = start;
    while (at < bytes.length && this.pointsClosed === pointsClosed) {
      const end = bytes.indexOf(GREATER, at) + 1 || bytes.length;
      super.parse(bytes.subarray(at, end));
      at = end;
    }
    return at;
  }
}
