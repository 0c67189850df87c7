// to-parquet.js CSV FILE: DuckDB writes the table as Parquet, with its default settings.
import { DuckDBInstance } from '@duckdb/node-api';

const [table, file] = process.argv.slice(2);
const connection = await (await DuckDBInstance.create(':memory:')).connect();
await connection.run(`copy (from read_csv('${table}')) to '${file}' (format parquet)`);
