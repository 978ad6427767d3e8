import fc from 'fast-check';

// `npm run fuzz` runs the same properties for longer, from a new seed that a failure prints.
const isFuzzing = process.env.npm_lifecycle_event === 'fuzz';
fc.configureGlobal(isFuzzing ? { numRuns: 10_000 } : { numRuns: 100, seed: 20_240_229 });
