/** How the records of an input are written, as far as the scanner must know. */
export type Syntax = TableSyntax | JsonSyntax | XmlSyntax;

export interface TableSyntax {
  readonly kind: 'table';
  /** A space stands for any run of them. */
  readonly delimiter: string;
  readonly quotes: boolean;
  /** The one or two numbers of cells that a regular row has. */
  readonly widths: readonly number[];
  /** False if a row with a blank position may be a heading that comes again. */
  readonly blanksAreRecords: boolean;
}

export interface JsonSyntax {
  readonly kind: 'json';
  /** True for the elements of an array, and false for a record on each line. */
  readonly inArray: boolean;
  /** True while a record may have several lines. */
  readonly spansLines: boolean;
}

export interface XmlSyntax {
  readonly kind: 'xml';
  /** The name of the next point's element, with its prefix. */
  readonly point: string;
  /** The fields that a point has from the elements round it, with their present values. */
  readonly context: Readonly<Record<string, string>>;
  /** The fields that are attributes of a point. */
  readonly attributes: readonly string[];
  /** The elements that give fields of another name. */
  readonly renamed: ReadonlyMap<string, string>;
  /** Elements whose text is a field by the name of their parent. */
  readonly wild: readonly string[];
  /** The names of all points. One within another is left to the general reader. */
  readonly points: readonly string[];
}

/** The text of a document's record is made from its values, so only the general reader can tell it. */
export function isDocument(syntax: Syntax): boolean {
  return syntax.kind === 'xml' || (syntax.kind === 'json' && syntax.inArray);
}
