import { toJson } from '../base/json.ts';
import type { OutputRecord } from '../model/records.ts';
import { toFeature } from './feature.ts';
import type { RecordWriter, WriterHints } from './record-writer.ts';

/** Planar hulls keep their input's `crs`, which RFC 7946 dropped but GDAL and QGIS still heed. */
export function featureCollection(hints: WriterHints): RecordWriter {
  const checkSurface = surfaceChecker(hints);
  let started = false;
  const start = (crs: string | undefined): string => {
    const member = crs === undefined ? '' : `"crs":${toJson({ type: 'name', properties: { name: crs } })},`;
    return `{"type":"FeatureCollection",${member}"features":[`;
  };
  return {
    record: (record, out) => {
      const crs = hints.crs?.();
      if (crs === undefined) checkSurface(record);
      out.text(`${started ? ',' : start(crs)}\n${feature(record)}`);
      started = true;
    },
    end: () => `${started ? '' : start(undefined)}\n]}\n`,
  };
}

/** RFC 8142, which has no place for a `crs`. */
export function featureSequence(hints: WriterHints): RecordWriter {
  const checkSurface = surfaceChecker(hints);
  return {
    record: (record, out) => {
      checkSurface(record);
      out.text(`\x1e${feature(record)}\n`);
    },
    end: () => '',
  };
}

function feature(record: OutputRecord): string {
  return toJson(toFeature(record));
}

/** Warns at the first hull that is in the plane. */
function surfaceChecker({ warn }: WriterHints): (record: OutputRecord) => void {
  let warned = false;
  return (record) => {
    if (warned || !('hull' in record) || record.geo || record.count === 0) return;
    warned = true;
    warn?.('these hulls are in the plane, but maps will read their GeoJSON as degrees; if they are, give { geo }');
  };
}
