// Builds dist/: the scanner's WebAssembly, the library with its declarations, and the command as a bundle.
import { execFileSync } from 'node:child_process';
import { chmodSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import asc from 'assemblyscript/asc';
import { build } from 'esbuild';

/** The binary is embedded in a module, so that it survives any bundler and costs no file read. */
async function compileScanner() {
  let binary;
  const flags = ['-O3', '--enable', 'simd', '--runtime', 'stub', '--noAssert', '--importMemory', '--use', 'abort='];
  const { error } = await asc.main(['src/scanner/assembly/index.ts', '--outFile', 'scanner.wasm', ...flags], {
    stderr: process.stderr,
    writeFile: (_name, bytes) => {
      binary = Buffer.from(bytes).toString('base64');
    },
  });
  if (error) throw error;
  writeFileSync('src/scanner/binary.ts', `// Built from ./assembly.\nexport const BINARY: string = '${binary}';\n`);
}

/** One CommonJS file starts much sooner than the hundreds of modules in it. Dynamic imports still run only on demand. */
async function bundleCommand() {
  const { metafile } = await build({
    entryPoints: ['cli/main.ts'],
    outfile: 'dist/bin/hullstream.cjs',
    bundle: true,
    format: 'cjs',
    platform: 'node',
    target: 'node20',
    alias: { rxjs: './node_modules/rxjs/dist/esm/index.js' },
    // These are large, and few runs need them.
    external: ['mqtt', 'ws', 'prom-client', '@nats-io/*'],
    minifyWhitespace: true,
    minifySyntax: true,
    metafile: true,
    logLevel: 'warning',
  });
  chmodSync('dist/bin/hullstream.cjs', 0o755);
  return Object.keys(metafile.inputs);
}

async function bundlePage() {
  const { metafile } = await build({
    entryPoints: ['main.ts', 'style.css', 'index.html'].map((name) => `cli/serve/page/${name}`),
    outdir: 'dist/bin/page',
    loader: { '.html': 'copy' },
    bundle: true,
    minify: true,
    metafile: true,
    logLevel: 'warning',
  });
  return Object.keys(metafile.inputs);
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
await compileScanner();
execFileSync(process.execPath, ['node_modules/typescript/bin/tsc'], { stdio: ['ignore', 2, 2] });
rmSync('dist/cli', { recursive: true });
writeFileSync('dist/bin/LICENSES.txt', licencesOf([...(await bundleCommand()), ...(await bundlePage())]));
