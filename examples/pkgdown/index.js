import { inventory } from './inventory.js';
import { structure } from './structure.js';

/** @type {import('docvore/plugin').Processor} */
export default { name: 'pkgdown', inventory, structure };
