// What the footer of a Parquet file says: its columns, and by GeoParquet 1.1, which of them holds the geometry.

import type { FileMetaData, SchemaElement, SchemaTree } from 'hyparquet';
import { DataError } from '../../../base/errors.ts';
import { tryParse } from '../../../base/json.ts';
import type { WholeFile } from '../../../base/spool.ts';
import { asCharacters } from '../../text.ts';
import { parquetMetadata, parquetSchema } from './library.ts';

const LARGEST_FOOTER = 2 ** 26;

/** A column of plain values. A member of a struct has a dotted name. */
export interface Column {
  readonly name: string;
  /** Its place among the chunks of a row group. */
  readonly index: number;
  readonly element: SchemaElement;
  /** From the root to itself. */
  readonly schemaPath: SchemaTree[];
  /** True if it lies within a list. */
  readonly repeated: boolean;
  readonly isWkb: boolean;
}

export interface Geometry {
  readonly name: string;
  /** One column of WKB, or those of x and y. */
  readonly columns: readonly Column[];
  readonly crs?: string;
  /** Missing if only the name of the crs is known. */
  readonly projected?: boolean;
}

export interface Schema {
  readonly metadata: FileMetaData;
  readonly columns: readonly Column[];
  readonly geometry?: Geometry;
}

export function readSchema(file: WholeFile): Schema {
  const tail = file.read(Math.max(file.size - 8, 0), 8);
  const magic = asCharacters(tail.subarray(4));
  if (magic === 'PARE') throw new DataError('it is an encrypted Parquet file; write it again without encryption');
  if (magic !== 'PAR1')
    throw new DataError('it does not end as a Parquet file does; if it was cut short, fetch it again');
  const length = new DataView(tail.buffer, tail.byteOffset).getUint32(0, true) + 8;
  if (length > file.size) throw new Error('its footer is longer than the file');
  if (length > LARGEST_FOOTER) throw new DataError('its footer holds more than 64 MiB; write it with fewer row groups');
  const metadata = parquetMetadata(file.read(file.size - length, length).buffer, { geoparquet: false });
  const geo = Object(tryParse(metadata.key_value_metadata?.find(({ key }) => key === 'geo')?.value ?? ''));
  const columns = leavesOf([parquetSchema(metadata)]).map((schemaPath, index): Column => {
    const { element, path } = schemaPath[schemaPath.length - 1];
    const name = path.join('.');
    const repeated = schemaPath.slice(1).some((step) => step.element.repetition_type === 'REPEATED');
    return {
      name,
      index,
      element,
      schemaPath,
      repeated,
      isWkb: geo.columns?.[name]?.encoding === 'WKB' || isGeometryType(element),
    };
  });
  return { metadata, columns, geometry: describedGeometry(geo, columns) ?? typedGeometry(columns) };
}

function leavesOf(path: SchemaTree[]): SchemaTree[][] {
  const { children } = path[path.length - 1];
  return children.length === 0 && path.length > 1 ? [path] : children.flatMap((child) => leavesOf([...path, child]));
}

function isGeometryType({ logical_type }: SchemaElement): boolean {
  return logical_type?.type === 'GEOMETRY' || logical_type?.type === 'GEOGRAPHY';
}

/** No `crs` means longitude and latitude, and a null one that nothing is known. */
function describedGeometry(
  geo: { primary_column?: string; columns?: Record<string, unknown> },
  all: readonly Column[],
): Geometry | undefined {
  const { primary_column: name = '' } = geo;
  const within = all.filter(({ schemaPath }) => schemaPath[1].element.name === name);
  const axes = ['x', 'y'].flatMap((axis) => within.find(({ element }) => element.name === axis) ?? []);
  const columns = within[0]?.isWkb ? within : axes;
  if (columns.length === 0 || axes.length === 1) return undefined;
  const { crs } = Object(geo.columns?.[name]);
  if (typeof crs === 'string') return { name, columns, crs };
  const projected = crs === null || /"(Projected|Engineering)CRS"/.test(JSON.stringify(crs) ?? '');
  return { name, columns, projected, crs: crs?.id && `${crs.id.authority}:${crs.id.code}` };
}

/** Parquet's own types for geometries need no such description. */
function typedGeometry(all: readonly Column[]): Geometry | undefined {
  const columns = all.filter(({ isWkb, repeated }) => isWkb && !repeated);
  if (columns.length !== 1) return undefined;
  const { type, crs } = Object(columns[0].element.logical_type);
  const projected = type === 'GEOGRAPHY' || !crs ? false : /"ProjectedCRS"/.test(crs) || undefined;
  return {
    name: columns[0].name,
    columns,
    projected,
    crs: crs?.startsWith('{') ? undefined : crs?.replace(/^srid:/, 'EPSG:'),
  };
}
