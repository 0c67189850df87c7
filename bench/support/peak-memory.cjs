// Preloaded into a measured process: reports its peak resident memory.
process.on('exit', () => require('node:fs').writeSync(2, `peak-kilobytes ${process.resourceUsage().maxRSS}\n`));
