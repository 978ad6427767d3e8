export { mapConcurrently } from '../../src/async/map-concurrently.js';
