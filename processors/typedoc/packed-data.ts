import { DocvoreError, type Resource, type Site } from '../../src/plugins/api.js';
import { readLargeDataObject } from '../shared/large-data.js';

const PACKED = /^\s*window\.\w+\s*=\s*["'](?:data:[^,"']*,)?/;

/**
 * The value that one of TypeDoc's scripts assigns: JSON before 0.25.1, and since then base64 of gzip or zlib.
 * A value that is a list is given as `rows`.
 */
export async function readPackedData(file: Resource, site: Site): Promise<Record<string, unknown>> {
  const script = file.text();
  const start = PACKED.exec(script)?.[0].length;
  if (start === undefined) return readLargeDataObject(file, site);
  const end = script.indexOf(script.includes('"') ? '"' : "'", start);
  if (end < 0) throw new DocvoreError('inventory_invalid', `${file.url} is cut short.`);
  const bytes = await site.inflate(Buffer.from(script.slice(start, end), 'base64'), file.url);
  const json = new TextDecoder().decode(bytes);
  const text = () => (json.startsWith('[') ? `{"rows":${json}}` : json);
  return readLargeDataObject({ url: file.url, bytes, text, mediaType: '', isHtml: false }, site);
}
