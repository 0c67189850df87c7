// npm run bench [-- TOPIC... --write]: measures the topics, or all of them. --write puts the tables in the manual.
import { execSync } from 'node:child_process';
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { availableParallelism, cpus } from 'node:os';
import { fileURLToPath } from 'node:url';
import { parseArgs } from 'node:util';
import { markdown } from './support/rows.js';

const TOPICS = [
  'reading',
  'files',
  'threads',
  'fleet',
  'windows',
  'results',
  'growth',
  'library',
  'native',
  'scale',
  'live',
  'monitor',
  'group',
  'algorithms',
  'lines',
];
const PAGE = '../docs/benchmarks.md';

const { values, positionals } = parseArgs({ options: { write: { type: 'boolean' } }, allowPositionals: true });
const unknown = positionals.filter((name) => !TOPICS.includes(name));
if (unknown.length > 0) throw new Error(`no topic is called ${unknown}; there are ${TOPICS.join(', ')}`);

process.chdir(fileURLToPath(new URL('.', import.meta.url)));
// The lock file lacks chdb's binaries for other systems, so `npm ci` would refuse it.
if (!existsSync('node_modules')) execSync('npm install --no-save', { stdio: 'inherit' });
const machine = `${cpus()[0].model.trim()}, ${availableParallelism()} cores, ${process.platform}, Node ${process.version}`;

for (const name of positionals.length > 0 ? positionals : TOPICS) {
  const topic = await import(`./topics/${name}.js`);
  const rows = [];
  for await (const row of topic.rows()) rows.push(row);
  const section = `## ${topic.title}\n\n${markdown(rows, topic.headings)}\n\nMeasured on ${machine}.\n`;
  console.log(section);
  if (values.write) {
    const place = new RegExp(`(?<=<!-- ${name} -->\n)[^]*?(?=<!-- /${name} -->)`);
    writeFileSync(
      PAGE,
      readFileSync(PAGE, 'utf8').replace(place, () => section),
    );
  }
}
