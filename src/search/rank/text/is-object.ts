import type { Signal } from './signal.js';

/** Whether a topic is an API object, rather than a page or section. */
export const isObject: Signal = ({ topic }) => Number(topic.entry.kind === 'api');
