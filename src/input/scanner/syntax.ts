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
  /** What becomes of a point without a position: it is counted as having none, or it needs the general reader. */
  readonly countsAbsent: boolean;
  /** True if a field that a point lacks may be given by the elements round it. */
  readonly inherits: boolean;
  /** Where a point has a field. Missing if only the general reader can tell. */
  placeOf(field: string, asTime: boolean): XmlPlace | undefined;
  /** A point is left to the general reader if it has one of these elements, other than on a field's `path`. */
  forbiddenWith(fields: readonly string[]): string[];
}

/** An attribute of the point, an element anywhere within it, or the way to one. A `tuple` has x and y with a comma between. */
export type XmlPlace = { attribute: string } | { element: string } | { path: readonly string[]; tuple?: boolean };

/** The text of a document's record is made from its values, so only the general reader can tell it. */
export function isDocument(syntax: Syntax): boolean {
  return syntax.kind === 'xml' || (syntax.kind === 'json' && syntax.inArray);
}
