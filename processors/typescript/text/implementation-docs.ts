import { DocvoreError, type Site } from '../../../src/plugins/api.js';
import type { Declaration } from '../syntax/outline.js';
import { parseFile } from '../syntax/parse-file.js';

/** The comments of functions' bodies in a file, by the function's name. */
function commentsIn(
  declarations: readonly Declaration[],
  found = new Map<string, string>(),
): Map<string, string> {
  for (const { name, role, doc, signature, type, value, block } of declarations) {
    if (doc && !signature && (role === 'function' || role === 'method')) {
      // Two classes may have a method of one name, and then there is no telling whose comment it is.
      found.set(name, found.has(name) ? '' : doc);
    }
    commentsIn([...(type?.members ?? []), ...(value?.members ?? []), ...(block?.declarations ?? [])], found);
  }
  return found;
}

/**
 * The compiler leaves an overloaded function's body out of a declaration file, and its comment with it. Where a
 * package has its sources and declaration maps, this reads the comments from there. Both are optional.
 */
export async function implementationDocs(site: Site, declarationUrl: string): Promise<Map<string, string>> {
  try {
    const map = await site.find(`${declarationUrl}.map`);
    const { sourceRoot, sources } = JSON.parse(map?.text() ?? '{}');
    if (sources?.length !== 1) return new Map();
    const url = new URL(`./${sourceRoot ? `${sourceRoot}/` : ''}${sources[0]}`, declarationUrl).href;
    const file = url.startsWith(site.root) ? await site.find(url) : undefined;
    const isReadable = file && file.bytes.length <= site.limits.pageBytesMax;
    return commentsIn(isReadable ? parseFile(file.text(), file.url).declarations : []);
  } catch (error) {
    if (error instanceof SyntaxError || error instanceof DocvoreError) return new Map();
    throw error;
  }
}
