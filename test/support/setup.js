import fc from 'fast-check';

// Node parses these certificates at every start, which can take longer than the run. No test needs them.
delete process.env.NODE_EXTRA_CA_CERTS;

// Property tests repeat from run to run. SEED and RUNS try other cases, and more of them.
fc.configureGlobal({ seed: Number(process.env.SEED ?? 1), numRuns: Number(process.env.RUNS ?? 200) });
