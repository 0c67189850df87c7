import fc from 'fast-check';
import { cases } from './cases.js';

// Node parses these certificates at every start, which can take longer than the run. No test needs them.
delete process.env.NODE_EXTRA_CA_CERTS;

// Property tests repeat from run to run. SEED gives them other cases.
fc.configureGlobal({ seed: Number(process.env.SEED ?? 1), numRuns: cases(25) });
