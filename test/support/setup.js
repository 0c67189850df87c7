import fc from 'fast-check';

// Property tests repeat from run to run. SEED and RUNS try other cases, and more of them.
fc.configureGlobal({ seed: Number(process.env.SEED ?? 1), numRuns: Number(process.env.RUNS ?? 200) });
