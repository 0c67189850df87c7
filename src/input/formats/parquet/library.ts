// The command loads what this file names from a bundle of its own.

export { parquetHeader, readColumn } from 'hyparquet/src/column.js';
export { convert, DEFAULT_PARSERS } from 'hyparquet/src/convert.js';
export { decompressPage, readDataPage, readDataPageV2 } from 'hyparquet/src/datapage.js';
export { parquetMetadata, parquetSchema } from 'hyparquet/src/metadata.js';
export { readPlain } from 'hyparquet/src/plain.js';
export { getMaxDefinitionLevel } from 'hyparquet/src/schema.js';
export { wkbToGeojson } from 'hyparquet/src/wkb.js';
export { compressors } from 'hyparquet-compressors';
