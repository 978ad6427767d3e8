import { BUILT_IN_PROCESSORS } from '../built-in.js';
import { createCore } from '../core.js';
import type { Context } from '../lookup/context.js';
import { messageOf } from '../model/errors.js';
import { SILENT_OBSERVER } from '../model/observer.js';
import type { Processor } from '../plugins/processor.js';
import { loadSettings } from '../settings/load-settings.js';
import { checkInventory, checkOtherSites } from './inventory-checks.js';
import { checkPages } from './page-checks.js';
import { type Check, type ConformanceReport, reportOf } from './report.js';

export async function runChecks(processor: Processor, location: string): Promise<ConformanceReport> {
  const environment = process.env;
  const warnings: string[] = [];
  const faults: string[] = [];
  // So that a replacement for a built-in processor can be checked too.
  const disableProcessor = BUILT_IN_PROCESSORS.map(({ name }) => name).filter(
    (name) => name === processor?.name,
  );
  const given = { diskCache: false, plugins: [], disableProcessor };
  const core = await createCore({
    settings: await loadSettings({ given, config: false, environment }),
    environment,
    observer: {
      ...SILENT_OBSERVER,
      warn: (message, failed) => (failed && failed === processor.name ? faults : warnings).push(message),
    },
    trustsCaller: true,
    processors: [processor],
  });
  try {
    const loads = { name: 'It loads as a processor', failures: warnings.splice(0) };
    if (loads.failures.length > 0) return reportOf([loads]);
    const checks = await checkOnSite(processor, location, core.context);
    // docvore contains these faults, so no other check sees them.
    return reportOf([loads, ...checks, { name: 'It throws nothing but DocvoreError', failures: faults }]);
  } finally {
    await core.close();
  }
}

async function checkOnSite(processor: Processor, location: string, context: Context): Promise<Check[]> {
  const { name, inventory } = processor;
  const detects = inventory ? 'It wins detection on the sample site' : 'The sample site has an inventory';
  const site = await context.locator.open(location).catch(messageOf);
  if (typeof site === 'string') return [{ name: detects, failures: [site] }];
  const loadedInventory = inventory
    ? site.catalog.inventories.find(({ processorName }) => processorName === name)
    : site.catalog.primary;
  if (!loadedInventory) {
    return [
      {
        name: detects,
        failures: [`The site is served by ${site.catalog.primary.processorName}, and not by ${name}.`],
      },
    ];
  }
  const ownSite = inventory ? await context.locator.open(location, name) : site;
  return [
    { name: detects, failures: [] },
    ...(inventory ? await checkOtherSites(inventory, context.settings) : []),
    ...(inventory ? await checkInventory(ownSite.catalog) : []),
    ...(await checkPages(processor, { context, site, inventory: loadedInventory })),
  ];
}
