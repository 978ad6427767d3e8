export { SCORE_CONFIDENT } from './rank/weights.js';
