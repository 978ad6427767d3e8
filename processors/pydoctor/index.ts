import type { Processor } from '../../src/plugin.js';
import { inventory } from './inventory.js';

export const pydoctor: Processor = { name: 'pydoctor', inventory };
