import { createResource } from '../../src/sources/read-result.js';
import { openSite } from './site.js';

const ROOT = 'https://docs.example.org/';

/** A `Site` of a table of path to text, held in memory. */
export function siteOfFiles(files) {
  const find = async (path) => {
    const url = new URL(path, ROOT).href;
    const text = files[url.slice(ROOT.length)];
    return text === undefined ? undefined : createResource(url, Buffer.from(text), '');
  };
  return { ...openSite('/'), root: ROOT, find, read: find };
}
