import type * as z from 'zod';
import { createCore } from './core.js';
import type {
  ContentAnswer,
  DetectAnswer,
  DiffAnswer,
  InventoryAnswer,
  ProcessorsAnswer,
  ResolveAnswer,
  SitesAnswer,
  SummaryAnswer,
  VerifyAnswer,
} from './model/answers.js';
import { DocvoreError } from './model/errors.js';
import { SILENT_OBSERVER } from './model/observer.js';
import type {
  ContentRequest,
  DetectRequest,
  DiffRequest,
  InventoryRequest,
  ProcessorsRequest,
  ResolveRequest,
  SummaryRequest,
  VerifyRequest,
} from './model/requests.js';
import { detect } from './operations/detect.js';
import { diffInventories } from './operations/diff-inventories.js';
import { listSites } from './operations/list-sites.js';
import { type Operation, perform } from './operations/operation.js';
import { queryContent } from './operations/query-content.js';
import { queryInventory } from './operations/query-inventory.js';
import { resolvePackage } from './operations/resolve-package.js';
import { summarizeInventory } from './operations/summarize-inventory.js';
import { surveyProcessors } from './operations/survey-processors.js';
import { verifySymbols } from './operations/verify-symbols.js';
import type { Processor } from './plugins/processor.js';
import { loadSettings } from './settings/load-settings.js';
import type { SettingsInput } from './settings/settings.js';

export type {
  ContentAnswer,
  DetectAnswer,
  DiffAnswer,
  Document,
  InventoryAnswer,
  InventoryObject,
  ProcessorsAnswer,
  ResolveAnswer,
  SitesAnswer,
  SummaryAnswer,
  VerifyAnswer,
} from './model/answers.js';
export { DocvoreError, type ErrorType } from './model/errors.js';
export type {
  ContentRequest,
  DetectRequest,
  DiffRequest,
  InventoryRequest,
  ProcessorsRequest,
  ResolveRequest,
  SummaryRequest,
  VerifyRequest,
} from './model/requests.js';

/** The settings in camelCase. They win over `DOCVORE_*` variables and the config file. */
export interface DocvoreOptions extends Omit<SettingsInput, 'plugins'> {
  /** The config file, or `false` for none. By default the project's, else the user's. */
  config?: string | false;
  /** Installed packages, files, or the processors themselves. Their full type is `Processor` of `docvore/plugin`. */
  // Loosely typed here, since that type brings in cheerio's, which do not compile without Node's.
  plugins?: readonly (string | { name: string; inventory?: object; structure?: object })[];
  /** Hears of what does not stop a request, such as a plugin that fails. By default, a process warning. */
  onWarning?: (message: string) => void;
}

/** Each method takes a route's parameters and gives its answer, or throws a `DocvoreError`. */
export interface Docvore {
  queryInventory(request: InventoryRequest): Promise<InventoryAnswer>;
  queryContent(request: ContentRequest): Promise<ContentAnswer>;
  summarizeInventory(request: SummaryRequest): Promise<SummaryAnswer>;
  detect(request: DetectRequest): Promise<DetectAnswer>;
  surveyProcessors(request?: ProcessorsRequest): Promise<ProcessorsAnswer>;
  resolvePackage(request: ResolveRequest): Promise<ResolveAnswer>;
  verifySymbols(request: VerifyRequest): Promise<VerifyAnswer>;
  diffInventories(request: DiffRequest): Promise<DiffAnswer>;
  listSites(): Promise<SitesAnswer>;
  /** Closes its connections, so that the process can exit. */
  close(): Promise<void>;
}

export async function createDocvore(options: DocvoreOptions = {}): Promise<Docvore> {
  const {
    config,
    plugins,
    onWarning = (message) => process.emitWarning(message, 'DocvoreWarning'),
    ...given
  } = options;
  const environment = process.env;
  const named = plugins?.filter((plugin) => typeof plugin === 'string');
  const core = await createCore({
    settings: await loadSettings({ given: { ...given, plugins: named }, config, environment }),
    environment,
    observer: { ...SILENT_OBSERVER, warn: onWarning },
    trustsCaller: true,
    processors: plugins?.filter((plugin): plugin is Processor => typeof plugin !== 'string'),
  });
  let isClosed = false;
  const method =
    <Request extends z.ZodObject, Answer>(operation: Operation<Request, Answer>) =>
    async (request: unknown = {}): Promise<Answer> => {
      if (!isClosed) return perform(core.context, operation, request);
      throw new DocvoreError('request_invalid', 'This docvore has been closed.', {
        suggestion: 'Create another.',
      });
    };
  return {
    queryInventory: method(queryInventory),
    queryContent: method(queryContent),
    summarizeInventory: method(summarizeInventory),
    detect: method(detect),
    surveyProcessors: method(surveyProcessors),
    resolvePackage: method(resolvePackage),
    verifySymbols: method(verifySymbols),
    diffInventories: method(diffInventories),
    listSites: method(listSites),
    close() {
      isClosed = true;
      return core.close();
    },
  };
}
