/**
 * Published as `docvore/plugin`. The built-in processors import `plugins/api.ts` instead, because the
 * conformance check runs all of docvore, those processors included.
 */

export { type ConformanceReport, checkConformance } from './conformance/check-conformance.js';
export * from './plugins/api.js';
