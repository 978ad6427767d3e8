/** The model-labelled questions, and the check of an answer against their labels. */
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { corpusPath } from '../../support/corpus.js';
import { type Section, sectionsOf } from './crawl.js';

/** The rows of one of the files here: site, question and labels. */
export const questionsOf = (name): string[][] =>
  readFileSync(new URL(`${name}.tsv`, import.meta.url), 'utf8')
    .split('\n')
    .filter((line) => line && !line.startsWith('#'))
    .map((line) => line.split('\t'));

const partsOf = (uri): string[] => {
  const [path, anchor = ''] = decodeURIComponent(uri).split(/#(.*)/);
  return [path.replace(/(^|\/)$/, '$1index.html'), anchor];
};

/** Gives the test of whether a uri leads to one of the labelled places, under whichever anchor. */
export function createJudge(): (site: string, labels: string, uri: string) => boolean {
  const pages = new Map<string, Section[]>();
  const sectionAt = (site, uri): Section | undefined => {
    const [path, anchor] = partsOf(uri);
    const file = join(corpusPath(site), path);
    if (!pages.has(file)) pages.set(file, existsSync(file) ? sectionsOf(corpusPath(site), path) : []);
    const sections = pages.get(file);
    // A page that opens with a second-level heading, as a book's chapter does, is that section.
    if (!anchor) return sections[0]?.title || !sections[1] ? sections[0] : sections[1];
    return sections.find(({ anchors }) => anchors.includes(anchor));
  };
  return (site, labels, uri) =>
    labels.split(' ').some((label) => {
      if (partsOf(label.replace(/\*$/, ''))[0] !== partsOf(uri)[0]) return false;
      if (label.endsWith('*')) return true;
      const section = sectionAt(site, uri);
      return section !== undefined && section === sectionAt(site, label);
    });
}
