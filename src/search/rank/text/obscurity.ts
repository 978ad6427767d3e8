import type { Topic } from '../../text/index/topics.js';
import type { Usage } from '../../text/index/usage.js';
import { OBSCURITY } from '../text-weights.js';
import type { Signal } from './signal.js';

const PRIVATE_SEGMENT = /(?:^| )(?:_|tests?\b)/;
const ERROR_TYPE = /(?:Error|Exception|Warning)$/;

export function obscurityOf({ entry, name, scope }: Topic, usage: Usage): number {
  if (entry.kind !== 'api') return 0;
  return (
    (PRIVATE_SEGMENT.test(`${scope} ${name}`) ? OBSCURITY.private : 0) +
    OBSCURITY.depth * Math.max(0, scope.split(' ').length - usage.typicalDepth) +
    (entry.priority === 2 || entry.priority === -1 ? OBSCURITY.lowPriority : 0) +
    (ERROR_TYPE.test(name) ? OBSCURITY.errorType : 0) +
    (usage.isMinorLanguage(entry) ? OBSCURITY.minorLanguage : 0)
  );
}

/** The marks of an object that few people are looking for. */
export const obscurity: Signal = ({ topic }, { usage }) => obscurityOf(topic, usage);
