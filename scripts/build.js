// Builds dist/: the WebAssembly of the scanner and the kernel, the library with its declarations, and the command as a bundle.
import { execFileSync } from 'node:child_process';
import { chmodSync, copyFileSync, existsSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { basename, resolve } from 'node:path';
import asc from 'assemblyscript/asc';
import { build } from 'esbuild';
import { mesh } from 'topojson-client';

const FOR_COMMAND = {
  outdir: 'dist/bin',
  outExtension: { '.js': '.cjs' },
  bundle: true,
  format: 'cjs',
  platform: 'node',
  target: 'node20',
};

/** Files of geometry that the kernel shares are plain TypeScript, whose imports AssemblyScript writes in another way. */
function readSource(path) {
  if (!existsSync(path)) return null;
  return readFileSync(path, 'utf8')
    .replace(/import type (\{.*\}) from '\.\.\/points\.ts'/, "import $1 from '../../kernel/assembly/points'")
    .replace(/(from '.*)\.ts'/g, "$1'");
}

/** A binary is embedded in a module, so that it survives any bundler and costs no file read. */
async function compile(folder, name, ...more) {
  let binary;
  const flags = ['-O3', '--enable', 'simd', '--runtime', 'stub', '--noAssert', '--use', 'abort=', ...more];
  // No function that takes a vector is exported from the module itself.
  flags.push('--disableWarning', '112');
  if (process.env.READABLE) flags.push('--debug');
  const { error } = await asc.main([`${folder}/assembly/index.ts`, '--outFile', 'binary.wasm', ...flags], {
    stderr: process.stderr,
    readFile: readSource,
    writeFile: (_name, bytes) => {
      binary = Buffer.from(bytes).toString('base64');
    },
  });
  if (error) throw error;
  writeFileSync(`${folder}/binary.ts`, `// Built from ./assembly.\nexport const ${name}: string = '${binary}';\n`);
}

/** One CommonJS file starts much sooner than the hundreds of modules in it. Dynamic imports still run only on demand. */
async function bundleCommand() {
  const { metafile } = await build({
    entryPoints: {
      hullstream: 'cli/launch.ts',
      worker: 'cli/launch.ts',
      'hullstream.main': 'cli/main.ts',
      'worker.main': 'operators/node/threads/worker.ts',
    },
    ...FOR_COMMAND,
    supported: { 'dynamic-import': false },
    alias: { rxjs: './node_modules/rxjs/dist/esm/index.js' },
    plugins: [
      {
        name: 'worker-script',
        setup: ({ onResolve }) =>
          onResolve({ filter: /^\.\/script\.ts$/ }, () => ({ path: resolve('cli/worker-script.ts') })),
      },
      {
        // Commander loads this for subcommands that are programs of their own, and we have none.
        name: 'no-child-process',
        setup: ({ onResolve, onLoad }) => {
          onResolve({ filter: /^node:child_process$/ }, ({ path, importer }) =>
            importer.includes('commander') ? { path, namespace: 'unused' } : undefined,
          );
          onLoad({ filter: /./, namespace: 'unused' }, () => ({ contents: '' }));
        },
      },
      {
        name: 'libraries',
        setup: ({ onResolve }) =>
          onResolve({ filter: /^\.\/library\.ts$/ }, ({ resolveDir }) => ({
            path: `./${basename(resolveDir)}.cjs`,
            external: true,
          })),
      },
    ],
    // These are large, and few runs need them.
    external: ['mqtt', 'ws', 'prom-client', '@nats-io/*', 'saxes', 'ndjson', '@streamparser/json', '@resvg/*'],
    minifyWhitespace: !process.env.READABLE,
    minifySyntax: true,
    metafile: true,
    logLevel: 'warning',
  });
  for (const name of ['hullstream', 'worker']) {
    // Text that is all ASCII, and needs no joining to its wrapper, is read and kept at one byte a character.
    const path = `dist/bin/${name}.main.cjs`;
    const ascii = readFileSync(path, 'utf8').replace(
      /[\x80-\uffff]/g,
      (c) => `\\u${c.charCodeAt(0).toString(16).padStart(4, '0')}`,
    );
    writeFileSync(path, `(function (require, __dirname) {${ascii}\n})`);
  }
  chmodSync('dist/bin/hullstream.cjs', 0o755);
  return Object.keys(metafile.inputs);
}

/** These come only as ES modules, which the command's bundle cannot load. Few runs need them, so each has its own. */
async function bundleLibraries() {
  const { metafile } = await build({
    entryPoints: Object.fromEntries(['parquet', 'zip'].map((name) => [name, `src/input/formats/${name}/library.ts`])),
    ...FOR_COMMAND,
    define: { 'import.meta.url': '"file:///"' },
    minify: !process.env.READABLE,
    metafile: true,
    logLevel: 'warning',
  });
  return Object.keys(metafile.inputs);
}

/** Runs the command on the usual formats, and on enough data to start a thread, so that both launchers save the code that a run compiles. */
function cacheCode() {
  const cells = (i) => ['a', '2026-01-01T00:00:00Z', 5 + Math.sin(i), 52 + Math.cos(i * i)];
  const record = (i) =>
    JSON.stringify(Object.fromEntries(cells(i).map((cell, at) => [['id', 'time', 'lon', 'lat'][at], cell])));
  const lines = (line) => Array.from({ length: 20_000 }, (_, i) => `${line(i)}\n`).join('');
  const inputs = {
    'dist/warm-up.csv': `id,time,lon,lat\n${lines(cells).repeat(30)}`,
    'dist/warm-up.ndjson': lines(record).repeat(25),
    'dist/warm-up.json': `[${lines((i) => `${record(i)},`)}${record(0)}]`,
  };
  for (const [path, text] of Object.entries(inputs)) writeFileSync(path, text);
  const options = { env: { ...process.env, HULLSTREAM_SAVE_CODE: '1' }, stdio: ['ignore', 'ignore', 2] };
  for (const flags of [[], ['--key', 'id', '--window', '1h']])
    execFileSync(
      process.execPath,
      ['dist/bin/hullstream.cjs', ...Object.keys(inputs), '--threads', '2', ...flags],
      options,
    );
  for (const path of Object.keys(inputs)) rmSync(path);
  for (const name of readdirSync('dist/bin')) if (name.endsWith('.new')) rmSync(`dist/bin/${name}`);
}

async function bundlePage() {
  const { metafile } = await build({
    entryPoints: ['main.ts', 'style.css', 'index.html'].map((name) => `cli/page/${name}`),
    outdir: 'dist/bin/page',
    loader: { '.html': 'copy' },
    bundle: true,
    minify: true,
    metafile: true,
    logLevel: 'warning',
  });
  return [...Object.keys(metafile.inputs), writeCoast()];
}

/** Natural Earth's coasts at 1:110M, as lines of longitudes and latitudes. */
function writeCoast() {
  const source = 'node_modules/world-atlas/land-110m.json';
  const lines = mesh(JSON.parse(readFileSync(source, 'utf8'))).coordinates;
  const rounded = (_, value) => (typeof value === 'number' ? Number(value.toFixed(2)) : value);
  writeFileSync('dist/bin/page/coast.json', JSON.stringify(lines, rounded));
  return source;
}

function copyFont() {
  const source = 'node_modules/dejavu-fonts-ttf/ttf/DejaVuSansCondensed.ttf';
  copyFileSync(source, 'dist/bin/plot-font.ttf');
  return source;
}

function licencesOf(files) {
  const folders = new Set(files.flatMap((file) => file.match(/^.*node_modules\/(?:@[^/]+\/)?[^/]+/) ?? []));
  const notices = [...folders].sort().map((folder) => {
    const { name, license, author } = JSON.parse(readFileSync(`${folder}/package.json`, 'utf8'));
    const file = readdirSync(folder).find((entry) => /^licen[cs]e/i.test(entry));
    const text = file ? readFileSync(`${folder}/${file}`, 'utf8') : `${license} licence, ${author?.name ?? author}\n`;
    return `== ${name} ==\n\n${text}`;
  });
  return notices.join('\n');
}

rmSync('dist', { recursive: true, force: true });
await compile('src/input/scanner', 'BINARY', '--importMemory');
await compile('src/kernel', 'KERNEL', '--zeroFilledMemory');
execFileSync(process.execPath, ['node_modules/typescript/bin/tsc'], { stdio: ['ignore', 2, 2] });
for (const path of ['dist/cli', 'dist/package.json']) rmSync(path, { recursive: true });
const bundled = [await bundleCommand(), await bundleLibraries(), await bundlePage(), copyFont()];
writeFileSync('dist/bin/LICENSES.txt', licencesOf(bundled.flat()));
cacheCode();
