export { readObjectsInv } from '../shared/objects-inv.js';
