import { toJson } from '../base/json.ts';
import type { CommandRecord } from '../model/records.ts';
import { geometryOf } from './geometry.ts';
import type { RecordWriter, WriterSettings } from './record-writer.ts';

export const COLLECTION_END = '\n]}\n';

/** Planar hulls keep their input's `crs`, which RFC 7946 dropped but GDAL and QGIS still heed. */
export function featureCollection(settings: WriterSettings): RecordWriter {
  const checkSurface = surfaceChecker(settings);
  let started = false;
  const hasStarted = (): boolean => started || (settings.earlier?.().hasRecords ?? false);
  const start = (crs: string | undefined): string => {
    const member = crs === undefined ? '' : `"crs":${toJson({ type: 'name', properties: { name: crs } })},`;
    return `{"type":"FeatureCollection",${member}"features":[`;
  };
  return {
    record: (record, out) => {
      const crs = settings.crs?.();
      if (crs === undefined) checkSurface(record);
      out.text(`${hasStarted() ? ',' : start(crs)}\n${feature(record)}`);
      started = true;
    },
    end: () => (hasStarted() ? '' : start(undefined)) + COLLECTION_END,
  };
}

/** RFC 8142, which has no place for a `crs`. */
export function featureSequence(settings: WriterSettings): RecordWriter {
  const checkSurface = surfaceChecker(settings);
  return {
    record: (record, out) => {
      checkSurface(record);
      out.text(`\x1e${feature(record)}\n`);
    },
    end: () => '',
  };
}

function feature(record: CommandRecord): string {
  return toJson({ type: 'Feature', properties: record, geometry: geometryOf(record) });
}

/** Warns at the first hull that is in the plane. */
function surfaceChecker({ onNotice }: WriterSettings): (record: CommandRecord) => void {
  let warned = false;
  return (record) => {
    if (warned || !('hull' in record) || record.geo || record.hull.length === 0) return;
    warned = true;
    onNotice?.(
      'these hulls are in the plane, but maps will read their GeoJSON as degrees; if they are, give { geo }',
      'warning',
    );
  };
}
