import type { Processor } from '../../src/plugins/api.js';
import { inventory } from './inventory.js';
import { structure } from './structure.js';

export const quarto: Processor = { name: 'quarto', inventory, structure };
