#!/usr/bin/env node
// Starts the bundle beside this file with the bytecode that the build saved for it, which spares a run the compiling.
// Any other Node finds no such code, and compiles the bundle as usual.
import { existsSync, readFileSync, renameSync, writeFileSync } from 'node:fs';
import { Script } from 'node:vm';

const filename: string = __filename.replace(/\.cjs$/, '.main.cjs');
const cache: string = __filename.replace(/\.cjs$/, `.${process.version}-${process.platform}-${process.arch}.code`);
const source: string = readFileSync(filename, 'latin1');
const script: Script = new Script(source, {
  filename,
  cachedData: existsSync(cache) ? readFileSync(cache) : undefined,
});

if (process.env.HULLSTREAM_SAVE_CODE) {
  const save = (): void => {
    writeFileSync(`${cache}.new`, script.createCachedData());
    renameSync(`${cache}.new`, cache);
  };
  // A worker thread is ended without a word, so it saves as it goes.
  setInterval(save, 5).unref();
  process.on('exit', save);
}
script.runInThisContext()(require, __dirname);
