// duckdb.js SOURCE X Y THREADS: DuckDB takes only the bounding box, which is less work than a hull. SOURCE is what
// stands after "from", or the name of a CSV or NDJSON file. With - for Y, it only counts X.
import { DuckDBInstance } from '@duckdb/node-api';

const [source, x, y, threads] = process.argv.slice(2);
const from = source.includes('(')
  ? source
  : `${source.endsWith('.csv') ? 'read_csv' : 'read_ndjson_auto'}('${source}')`;
const connection = await (await DuckDBInstance.create(':memory:', { threads })).connect();
const wanted = y === '-' ? `count(${x})::int` : `min(${x}), min(${y}), max(${x}), max(${y})`;
const result = await connection.runAndReadAll(`select ${wanted} from ${from}`);
console.log(JSON.stringify(result.getRows()[0]));
