export { groupBy } from '../shared/group-by.js';
