import { loadPage } from '../content/read-entry.js';
import type { Context } from '../lookup/context.js';
import type { OpenSite } from '../lookup/locator.js';
import { provenanceOf } from '../lookup/provenance.js';
import { millisecondsSince } from '../lookup/search-sites.js';
import type { Detection } from '../model/answers.js';
import { splitUri } from '../model/entry.js';
import { DocvoreError } from '../model/errors.js';
import { detectRequest } from '../model/requests.js';
import { processorsNamed } from '../plugins/processor-set.js';
import { CONFIDENCE_MIN } from '../sites/probe.js';
import { detectView } from '../views/site-views.js';
import { defineOperation } from './operation.js';

const PAGES_TRIED_MAX = 4;

/** Judges by the front page, or where that is missing or says nothing, by the first pages that are listed. */
async function detectStructure(
  context: Context,
  site: OpenSite,
  name: string | undefined,
): Promise<Detection[]> {
  const names = processorsNamed(context.processors.structure, name).map((processor) => processor.name);
  const paths = new Set(['']);
  for (const { uri } of site.catalog.entries)
    if (paths.add(splitUri(uri).path).size >= PAGES_TRIED_MAX) break;
  const failures: unknown[] = [];
  for (const path of paths) {
    const loaded = await loadPage(context, site, site.catalog.primary, path).catch(
      (error) => void failures.push(error),
    );
    const recognitions = loaded?.recognitions.filter((recognition) => names.includes(recognition.name)) ?? [];
    if (!loaded || (recognitions[0]?.confidence ?? 0) < CONFIDENCE_MIN) continue;
    return recognitions.map(({ name, confidence, theme, error }) => ({
      processor_name: name,
      processor_type: 'structure',
      confidence,
      detection_metadata: {
        ...(confidence > 0 && { page: loaded.page.url }),
        ...(theme && { theme }),
        ...(error && { error }),
      },
    }));
  }
  if (failures.length === paths.size) throw failures[0];
  throw new DocvoreError(
    'processor_unavailable',
    `No structure processor reached confidence 0.5 on the pages of ${site.location}. Tried ${names.join(', ')}.`,
  );
}

export const detect = defineOperation({
  name: 'detect',
  route: '/v1/detect',
  command: 'detect',
  description: "Find a site's root and which generator made it. Use it when a location does not work.",
  request: detectRequest,
  answer: (schemas) => schemas.detectAnswer,
  async run(context, { location, genus, processor }) {
    const start = performance.now();
    const site = await context.locator.open(location, genus === 'inventory' ? processor : undefined);
    const detections =
      genus === 'structure'
        ? await detectStructure(context, site, processor)
        : processor === undefined
          ? await context.detector.askAll(site, site.requestAccess)
          : site.probe.detections;
    const winner =
      genus === 'inventory' &&
      detections.find((it) => it.processor_name === site.catalog.primary.processorName);
    return {
      source: site.location,
      detections: structuredClone(detections),
      detection_optimal: structuredClone(winner || detections[0]) as Detection,
      time_detection_ms: millisecondsSince(start),
      ...provenanceOf([site]),
    };
  },
  markdown: detectView,
});
