// The formats that are known and not read, each with a command that converts it.
// biome-ignore-all lint/suspicious/noControlCharactersInRegex: signatures

import { DataError, forShell } from '../../base/errors.ts';
import type { Input } from '../input.ts';

interface Refusal {
  readonly title: string;
  /** Its first bytes, each taken as a character. */
  readonly start?: RegExp;
  /** For XML: the name of its root. */
  readonly root?: RegExp;
  /** `file` is fit for a shell. */
  cure(file: string): string;
  /** True if such a file nearly always has positions, so that it is not passed over in an archive. */
  readonly hasPositions?: boolean;
}

const byGpsbabel = (format: string) => (file: string) =>
  `convert it with: gpsbabel -i ${format} -f ${file} -o gpx -F out.gpx`;
const byGdal = (file: string): string => `convert it with: ogr2ogr -f GeoJSON out.geojson ${file}`;
const unpackedBy = (tool: string) => (file: string) => `unpack it into a pipe: ${tool} -dc ${file} | hullstream`;

const REFUSALS = {
  fit: {
    title: 'a Garmin FIT file',
    start: /^[\x0c\x0e].{7}\.FIT/s,
    cure: byGpsbabel('garmin_fit'),
    hasPositions: true,
  },
  igc: {
    title: 'an IGC flight log',
    start: /^A[A-Za-z\d]{3}.*\r?\n(.*\r?\n){0,3}H[FOP][A-Z]{3}/,
    cure: byGpsbabel('igc'),
    hasPositions: true,
  },
  ulog: {
    title: 'a PX4 ULog',
    start: /^ULog\x01\x125/,
    cure: (file) => `convert it with pyulog: ulog2csv -m vehicle_gps_position ${file}`,
    hasPositions: true,
  },
  shapefile: { title: 'a shapefile', start: /^\0\0\x27\x0a/, cure: byGdal, hasPositions: true },
  topojson: { title: 'TopoJSON', start: /^\s*\{\s*"type"\s*:\s*"Topology"/, cure: byGdal, hasPositions: true },
  flatgeobuf: { title: 'FlatGeobuf', start: /^fgb[\x02\x03]fgb/, cure: byGdal, hasPositions: true },
  geopackage: { title: 'a GeoPackage', start: /^SQLite format 3\0.{52}GP/s, cure: byGdal, hasPositions: true },
  gml: { title: 'GML or OpenStreetMap XML', root: /^(FeatureCollection|osm)$/, cure: byGdal, hasPositions: true },
  las: {
    title: 'a LAS point cloud',
    start: /^LASF.{20}\x01/s,
    cure: (file) => `convert it with: pdal translate ${file} out.csv`,
    hasPositions: true,
  },
  spreadsheet: {
    title: 'a spreadsheet',
    start: /^\xd0\xcf\x11\xe0/,
    root: /^Workbook$/,
    cure: (file) => `convert it with: libreoffice --headless --convert-to csv ${file}`,
  },
  sqlite: {
    title: 'an SQLite database',
    start: /^SQLite format 3\0/,
    cure: (file) => `export a table: sqlite3 -csv -header ${file} 'select * from TABLE' | hullstream`,
  },
  netcdf: { title: 'NetCDF or HDF5', start: /^(CDF[\x01\x02\x05]|\x89HDF)/, cure: byGdal },
  arrow: {
    title: 'an Arrow or Feather file',
    start: /^ARROW1\0/,
    cure: (file) => `convert it with: ogr2ogr -f CSV out.csv ${file}`,
  },
  zstd: { title: 'compressed with zstd', start: /^\x28\xb5\x2f\xfd/, cure: unpackedBy('zstd'), hasPositions: true },
  xz: { title: 'compressed with xz', start: /^\xfd7zXZ/, cure: unpackedBy('xz'), hasPositions: true },
  bzip2: { title: 'compressed with bzip2', start: /^BZh\d1AY&SY/, cure: unpackedBy('bzip2'), hasPositions: true },
  sevenZip: {
    title: 'a 7z archive',
    start: /^7z\xbc\xaf/,
    cure: (file) => `unpack it with: 7z x ${file}`,
    hasPositions: true,
  },
  tar: {
    title: 'a tar archive',
    start: /^.{99}\0.{157}ustar/s,
    cure: (file) => `unpack it with: tar -xf ${file}`,
    hasPositions: true,
  },
  photo: {
    title: 'a picture',
    start: /^(\xff\xd8\xff|\x89PNG|GIF8[79]a)/,
    cure: (file) => `list the places of photos: exiftool -n -csv -GPSLatitude -GPSLongitude ${file} | hullstream`,
  },
  pdf: { title: 'a PDF', start: /^%PDF-\d/, cure: () => 'give the data that it was made from' },
} satisfies Record<string, Refusal>;

/** An input in a format that is not read. */
export class OtherFormat extends DataError {
  readonly hasPositions: boolean;

  constructor(message: string, hasPositions = false) {
    super(message);
    this.hasPositions = hasPositions;
  }
}

export function refusalOf(name: keyof typeof REFUSALS, input: Input): OtherFormat {
  return refusal(REFUSALS[name], input);
}

/** @throws OtherFormat if an input that starts with these characters is one of the above. */
export function checkStart(start: string, input: Input): void {
  const found = Object.values<Refusal>(REFUSALS).find((each) => each.start?.test(start));
  if (found) throw refusal(found, input);
}

export function otherXml(root: string, input: Input): OtherFormat {
  const found = Object.values<Refusal>(REFUSALS).find((each) => each.root?.test(root));
  return found
    ? refusal(found, input)
    : new OtherFormat(`it is XML with the root <${root}>; convert it to GPX, KML or GeoJSON`);
}

function refusal({ title, cure, hasPositions }: Refusal, { name, live }: Input): OtherFormat {
  return new OtherFormat(
    `it is ${title}, which is not read; ${cure(live || name === 'stdin' ? 'FILE' : forShell(name))}`,
    hasPositions,
  );
}
