// The pipeline that one would write without hullstream: ndjson, RxJS and d3-polygon, from stdin.
import { polygonHull } from 'd3-polygon';
import ndjson from 'ndjson';
import { bufferCount, fromEvent, last, map, scan, takeUntil } from 'rxjs';

const [x, y] = process.argv.slice(2);
const records = process.stdin.pipe(ndjson.parse());
fromEvent(records, 'data')
  .pipe(
    takeUntil(fromEvent(records, 'end')),
    map((record) => [record[x], record[y]]),
    bufferCount(4096),
    scan((hull, points) => polygonHull(hull.concat(points)), []),
    last(),
  )
  .subscribe((hull) => console.log(JSON.stringify(hull)));
