// npm run reproduce: runs the papers' experiments on our code, and writes docs/papers.md with its plots.
import { writeFileSync } from 'node:fs';
import { outputSensitivity, tableOne } from './bhattacharya-sen.js';
import { hullSize, quickhull, throwAway } from './others.js';
import { DOCS } from './support.js';

const sections = [
  `# The papers' results

\`npm run reproduce\` writes this page. All but the times are seeded, and repeat exactly. Tests are counted in a build of
[the algorithms](algorithms.md) whose predicates have counters, which the shipped code has not.`,
];
for (const experiment of [tableOne, outputSensitivity, throwAway, quickhull, hullSize]) {
  sections.push(experiment());
  console.log(`${sections.at(-1)}\n`);
}
writeFileSync(new URL('papers.md', DOCS), `${sections.join('\n\n')}\n`);
