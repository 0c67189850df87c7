import type { Input } from '../../input.ts';
import { PointFields } from './document.ts';
import { type PointSyntax, ScannedXml } from './scanned.ts';

export interface TrackSyntax {
  readonly root: string;
  /** The names of the elements that are points. */
  readonly points: readonly string[];
  /** The fields that are a point's attributes, and those that come from the elements round it. */
  readonly attributes: readonly string[];
  readonly context: readonly string[];
  /** The elements that give fields of another name. */
  readonly renamed: ReadonlyMap<string, string>;
  /** Elements whose text is a field by the name of their parent. */
  readonly wild: readonly string[];
}

/** What GPX and TCX share: each point is an element, and its fields are the elements within it. */
export abstract class TrackDocument extends ScannedXml {
  private readonly trackSyntax: TrackSyntax;
  private point: PointFields | undefined;
  private context: Record<string, string> = {};

  constructor(input: Input, syntax: TrackSyntax) {
    super(input, [syntax.root], forScanner(syntax));
    this.trackSyntax = syntax;
  }

  /** The fields that a point of this name has from the elements round it. */
  protected abstract contextOf(name: string): Record<string, string>;

  protected abstract enterOther(name: string, attributes: Readonly<Record<string, string>>): void;

  protected abstract leaveOther(name: string, text: string, parent: string): void;

  protected enter(name: string, attributes: Readonly<Record<string, string>>): void {
    const syntax = this.trackSyntax;
    if (this.point) return;
    if (!syntax.points.includes(name)) {
      this.enterOther(name, attributes);
      return;
    }
    const values: Record<string, string> = {};
    for (const field of syntax.attributes) values[field] = attributes[field] ?? '';
    this.context = this.contextOf(name);
    this.point = new PointFields(Object.assign(values, { time: '' }, this.context), this.parser.line);
  }

  protected leave(name: string, text: string, parent: string): void {
    const { point, trackSyntax: syntax } = this;
    if (!point) this.leaveOther(name, text, parent);
    else if (syntax.points.includes(name)) {
      this.point = undefined;
      this.notePoint(this.context);
      this.take(point.values, point.line);
    } else point.add(syntax.wild.includes(name) ? parent : (syntax.renamed.get(name) ?? name), text);
  }
}

function forScanner({ points, attributes, context, renamed, wild }: TrackSyntax): PointSyntax {
  const elementOf = (field: string): string => [...renamed].find(([, name]) => name === field)?.[0] ?? field;
  const hasOwnElement = (field: string): boolean => !attributes.includes(field) && elementOf(field) === field;
  return {
    context: Object.fromEntries(context.map((field) => [field, ''])),
    // Where a position is in attributes, every point has its fields, though they may be blank.
    countsAbsent: attributes.length === 0,
    inherits: false,
    placeOf: (field) => {
      if (renamed.has(field) || wild.includes(field)) return undefined;
      return attributes.includes(field) ? { attribute: field } : { element: elementOf(field) };
    },
    forbiddenWith: (fields) => [
      ...points,
      ...context,
      ...fields.flatMap((field) => (hasOwnElement(field) ? wild : field)),
    ],
  };
}
