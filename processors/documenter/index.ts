import type { Processor } from '../../src/plugins/api.js';
import { inventory } from './inventory.js';
import { structure } from './structure.js';

export const documenter: Processor = { name: 'documenter', inventory, structure };
