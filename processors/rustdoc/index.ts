import type { Processor } from '../../src/plugin.js';
import { inventory } from './inventory.js';

export const rustdoc: Processor = { name: 'rustdoc', inventory };
