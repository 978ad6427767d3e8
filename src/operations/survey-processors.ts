import { processorsNamed } from '../detection/registry.js';
import { millisecondsSince } from '../lookup/search-sites.js';
import { type ProcessorsAnswer, processorsAnswer } from '../model/answers.js';
import { processorsRequest } from '../model/requests.js';
import { processorsView } from '../views/site-views.js';
import { defineOperation } from './operation.js';

export const surveyProcessors = defineOperation({
  name: 'survey_processors',
  route: '/v1/processors',
  command: 'processors',
  description: 'List the documentation generators and themes that can be read.',
  request: processorsRequest,
  answer: processorsAnswer,
  async run({ registry }, { genus, name }) {
    const start = performance.now();
    const [wanted] = processorsNamed([...registry.inventory, ...registry.structure], name);
    const processors: ProcessorsAnswer['processors'] = [
      ...registry.inventory.map(({ name, inventory }) => ({
        processor_name: name,
        processor_type: 'inventory' as const,
        capabilities: { inventory_types: [inventory.type], filters: [...inventory.filters], themes: [] },
      })),
      ...registry.structure.map(({ name, structure }) => ({
        processor_name: name,
        processor_type: 'structure' as const,
        capabilities: {
          inventory_types: [...structure.inventoryTypes],
          filters: [],
          themes: [...structure.themes],
        },
      })),
    ];
    return {
      genus: genus ?? null,
      filter_name: name ?? null,
      processors: processors.filter(
        (it) =>
          (!genus || it.processor_type === genus) &&
          (name === undefined || it.processor_name === wanted?.name),
      ),
      survey_time_ms: millisecondsSince(start),
      warnings: [...registry.warnings],
    };
  },
  markdown: processorsView,
  hasResults: ({ processors }) => processors.length > 0,
});
