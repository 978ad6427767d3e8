import { codeSpan, escapeText } from '../markdown/escape.js';
import { itemList } from '../markdown/layout.js';
import type {
  DetectAnswer,
  ProcessorsAnswer,
  SitesAnswer,
  SummaryAnswer,
  TreeAnswer,
} from '../model/answers.js';
import { address, answerOf, internalsView, notices, table, warningsView } from './parts.js';

const VALUES_SHOWN_MAX = 60;

export function summaryView(answer: SummaryAnswer, revealInternals: boolean): string {
  const groups = Object.entries(answer.groups).map(([field, counts]) => {
    const rows = Object.entries(counts).sort((a, b) => b[1] - a[1]);
    const rest = rows.splice(VALUES_SHOWN_MAX);
    if (rest.length > 0)
      rows.push([`${rest.length} others`, rest.reduce((sum, [, count]) => sum + count, 0)]);
    return rows.length > 0 && table([field, 'objects'], rows);
  });
  return answerOf(
    `# ${escapeText(`${answer.project || 'Unnamed project'} ${answer.version}`)}`,
    `${answer.objects_total} objects in ${address(answer.location)}`,
    notices(answer),
    ...groups,
    revealInternals && internalsView(answer),
  );
}

export function detectView(answer: DetectAnswer, revealInternals: boolean): string {
  const { processor_name, processor_type, confidence } = answer.detection_optimal;
  const rows = answer.detections.map((detection) => [
    detection.processor_name,
    detection.confidence,
    Object.entries(detection.detection_metadata)
      .map(([key, value]) => `${key}: ${value}`)
      .join(', '),
  ]);
  return answerOf(
    `The **${processor_name}** ${processor_type} processor reads ${address(answer.source)} (confidence ${confidence}).`,
    notices(answer),
    table(['processor', 'confidence', 'evidence'], rows),
    revealInternals && internalsView(answer, answer.time_detection_ms),
  );
}

export function processorsView(answer: ProcessorsAnswer, revealInternals: boolean): string {
  const rows = answer.processors.map(({ processor_name, processor_type, capabilities }) => [
    processor_name,
    processor_type,
    capabilities.inventory_types.join(', '),
    [...capabilities.filters, ...capabilities.themes].join(', '),
  ]);
  return answerOf(
    warningsView(answer.warnings),
    rows.length > 0
      ? table(['processor', 'genus', 'inventory types', 'filters or themes'], rows)
      : 'No such processor.',
    revealInternals && `Time: ${answer.survey_time_ms} ms`,
  );
}

export function sitesView({ sites, dependencies, warnings }: SitesAnswer): string {
  return answerOf(
    warningsView(warnings),
    `Short names: ${sites.map(({ name }) => codeSpan(name)).join(', ')}`,
    dependencies.length > 0 && "The project's dependencies, which the location `project:` searches together:",
    itemList(dependencies.map(({ location }) => codeSpan(location))),
  );
}

export function treeView(answer: TreeAnswer): string {
  const lines = answer.nodes.map(
    ({ label, has_children }) => `${escapeText(label)}${has_children ? ' …' : ''}`,
  );
  return answerOf(
    `${lines.length} of ${answer.nodes_total} in ${address(answer.location)}`,
    notices(answer),
    itemList(lines),
  );
}
