// Embedded ClickHouse takes the planar hull of each vehicle and window, and writes JSON lines. It may use every core.
import { query } from 'chdb';

const [file, interval, output, keyType] = process.argv.slice(2);
// Of the types that read these times, this was the fastest. Naming the columns spares it a look at the file.
const columns = `id ${keyType}, time DateTime64(3, 'UTC'), lat Float64, lon Float64`.replaceAll("'", "\\'");
query(`
  SELECT id, toStartOfInterval(time, INTERVAL ${interval}) AS start, count() AS count,
    polygonConvexHullCartesian([[groupArray((lon, lat))]]) AS hull
  FROM file('${file}', CSVWithNames, '${columns}')
  GROUP BY id, start
  INTO OUTFILE '${output}' TRUNCATE FORMAT JSONEachRow`);
