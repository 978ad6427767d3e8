import type { Processor } from '../../src/plugin.js';
import { inventory } from './inventory.js';

export const mkdocs: Processor = { name: 'mkdocs', inventory };
