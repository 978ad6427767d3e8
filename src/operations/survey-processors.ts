import { millisecondsSince } from '../lookup/search-sites.js';
import type { ProcessorsAnswer } from '../model/answers.js';
import { processorsRequest } from '../model/requests.js';
import { processorsNamed } from '../plugins/processor-set.js';
import { processorsView } from '../views/site-views.js';
import { defineOperation } from './operation.js';

export const surveyProcessors = defineOperation({
  name: 'survey_processors',
  route: '/v1/processors',
  command: 'processors',
  description: 'List the documentation generators and themes that can be read.',
  request: processorsRequest,
  answer: (schemas) => schemas.processorsAnswer,
  async run({ processors: loaded }, { genus, name }) {
    const start = performance.now();
    const [wanted] = processorsNamed([...loaded.inventory, ...loaded.structure], name);
    const processors: ProcessorsAnswer['processors'] = [
      ...loaded.inventory.map(({ name, inventory }) => ({
        processor_name: name,
        processor_type: 'inventory' as const,
        capabilities: { inventory_types: [inventory.type], filters: [...inventory.filters], themes: [] },
      })),
      ...loaded.structure.map(({ name, structure }) => ({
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
      warnings: [...loaded.warnings],
    };
  },
  markdown: processorsView,
  hasResults: ({ processors }) => processors.length > 0,
});
