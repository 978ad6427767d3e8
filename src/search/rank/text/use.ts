import type { Topic } from '../../text/index/topics.js';
import type { Usage } from '../../text/index/usage.js';
import { USE } from '../text-weights.js';
import type { Signal } from './signal.js';

/** A name that this many pages mention counts as fully used. */
const MANY_PAGES = 300;

const magnitude = (pages: number): number => Math.log1p(pages) / Math.log1p(MANY_PAGES);

export const useOfOwner = (topic: Topic, usage: Usage): number => magnitude(usage.pagesWithOwner(topic));

/** How many of the site's pages mention an object's owner, and how many of those the object too. */
export const use: Signal = ({ topic }, { usage }) =>
  USE.owner * useOfOwner(topic, usage) + USE.own * magnitude(usage.pagesWithObject(topic));
