import { type FullText, loadPlainText, type Passage, type Site } from '../../src/plugins/api.js';
import { detach } from '../shared/skimming.js';

const fieldOf = (name: string): RegExp => new RegExp(`<div class="${name}">(.*?)</div>`, 's');
const [URL_FIELD, SUMMARY_FIELD] = [fieldOf('url'), fieldOf('summary')];

/** The first sentence of every docstring, from the page that Pydoctor's own search reads, since version 22.3. */
export async function readSummaries(site: Site): Promise<FullText | undefined> {
  const file = await site.find('all-documents.html');
  if (!file) return undefined;
  const plainText = await loadPlainText();
  const passages: Passage[] = [];
  for (const item of file.text().split('<li id="').slice(1)) {
    const [uri, summary = ''] = [URL_FIELD.exec(item)?.[1], SUMMARY_FIELD.exec(item)?.[1]];
    // A summary is HTML even where it has no tags of its own.
    if (uri && !/class="(?:rst-)?undocumented"/.test(summary))
      passages.push({ uri: detach(uri.trim()), title: '', text: detach(plainText(`<p>${summary}</p>`)) });
    await site.pause();
  }
  return { passages, areSummaries: true };
}
