// Preloaded into a process, this reports its peak memory as it exits. The system's maxRSS would start at the parent's.
const { readFileSync, writeSync } = require('node:fs');

if (require('node:worker_threads').isMainThread) {
  process.on('exit', () => {
    const [, kilobytes] = /VmHWM:\s*(\d+)/.exec(readFileSync('/proc/self/status', 'utf8'));
    writeSync(2, `peak-kilobytes ${kilobytes}\n`);
  });
}
