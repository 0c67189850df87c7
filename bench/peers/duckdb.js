// DuckDB reads the file and takes only the bounding box, which is less work than a hull.
import { DuckDBInstance } from '@duckdb/node-api';

const [file, x, y, threads] = process.argv.slice(2);
const reader = file.endsWith('.csv') ? 'read_csv' : 'read_ndjson_auto';
const connection = await (await DuckDBInstance.create(':memory:', { threads })).connect();
const result = await connection.runAndReadAll(`select min(${x}), min(${y}), max(${x}), max(${y}) from ${reader}($1)`, [
  file,
]);
console.log(JSON.stringify(result.getRows()[0]));
