import { DocvoreError, isRecord } from '../../src/plugins/api.js';

/** The text of a one-file site: a file itself, or the description in a registry's reply. */
export interface Source {
  text: string;
  syntax: 'markdown' | 'restructuredtext';
  project?: string | undefined;
  version?: string | undefined;
  /** Where readers see it, if not at its own URL. */
  readersUrl?: string | undefined;
}

const MARKDOWN_MARKS = /^(?:#{1,6} \S|```(?!`))|\]\(https?:/m;
const RST_MARKS = /^\.\. |>`_/m;

const textOf = (value: unknown): string | undefined =>
  typeof value === 'string' && value ? value : undefined;

/** PyPI's JSON API names every reply `json`. */
const isRegistryReply = (url: string): boolean => /\/json\/?$/.test(new URL(url).pathname);

/** `undefined` if the file is named like a registry's reply, but is something else. */
export function sourceOf(text: string, url: string): Source | undefined {
  if (isRegistryReply(url)) return descriptionIn(text, url);
  return { text, syntax: /\.rst$/i.test(new URL(url).pathname) ? 'restructuredtext' : 'markdown' };
}

function descriptionIn(json: string, url: string): Source | undefined {
  let reply: unknown;
  try {
    reply = JSON.parse(json);
  } catch (cause) {
    if (!/^\s*\{\s*"info"/.test(json)) return undefined;
    throw new DocvoreError('inventory_invalid', `${url} is cut short or damaged.`, { cause });
  }
  if (!isRecord(reply) || !isRecord(reply.info) || !textOf(reply.info.name)) return undefined;
  const { info } = reply;
  const text = textOf(info.description) ?? '';
  const mediaType = textOf(info.description_content_type)?.toLowerCase() ?? '';
  // reStructuredText is the default, and reads plain text well. Markdown was uploaded before it could be declared.
  const isMarkdown =
    mediaType.includes('markdown') ||
    (!mediaType.includes('rst') && MARKDOWN_MARKS.test(text) && !RST_MARKS.test(text));
  const page = URL.parse(textOf(info.release_url) ?? textOf(info.package_url) ?? '');
  return {
    text,
    syntax: isMarkdown ? 'markdown' : 'restructuredtext',
    project: textOf(info.name),
    version: textOf(info.version),
    readersUrl: page && /^https?:$/.test(page.protocol) ? page.href : undefined,
  };
}
