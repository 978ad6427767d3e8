import robotsParser from 'robots-parser';
import { DocvoreError } from '../../model/errors.js';

const PRODUCT_TOKEN = 'docvore';
const CURRENT_VERSION_FOLDERS = ['stable', 'latest'];

interface Rules {
  isDisallowed(url: string, agent: string): boolean | undefined;
  getMatchingLineNumber(url: string, agent: string): number;
}

/** Parses a robots.txt into a check that throws `robots_disallowed`, naming the rule. */
export function parseRobots(origin: string, text: string): (url: URL) => void {
  // The package's types describe an ES default export, but it is CommonJS.
  const rules = (robotsParser as unknown as (url: string, text: string) => Rules)(
    `${origin}/robots.txt`,
    text,
  );
  return (url) => {
    if (!rules.isDisallowed(url.href, PRODUCT_TOKEN)) return;
    const rule = text.split(/\r\n|\r|\n/)[rules.getMatchingLineNumber(url.href, PRODUCT_TOKEN) - 1]?.trim();
    const alternative = currentVersionsOf(url, text).find(
      (other) => !rules.isDisallowed(other, PRODUCT_TOKEN),
    );
    const waiver = `If the site is yours, waive its robots.txt with --ignore-robots ${origin}`;
    throw new DocvoreError(
      'robots_disallowed',
      `${origin}/robots.txt does not allow ${url.pathname} ("${rule}").`,
      {
        suggestion: `${alternative ? `It does not forbid ${alternative}, if the site has that version` : 'Use a local copy of the documentation'}. ${waiver}`,
      },
    );
  };
}

/** The URL's folder with its version replaced: by those that `Allow` rules name, then by the usual names. */
function currentVersionsOf(url: URL, robots: string): string[] {
  const segments = url.pathname.split('/').slice(0, -1);
  const position = segments.findIndex((segment) => /^v?\d+(\.|$)/.test(segment));
  if (position < 0) return [];
  const above = `${segments.slice(0, position).join('/')}/`;
  const named = [...robots.matchAll(/^allow:[ \t]*(\S+)/gim)]
    .map(([, path = '']) => (path.startsWith(above) ? (path.slice(above.length).split('/')[0] ?? '') : ''))
    .filter((version) => /^[\w.-]+$/.test(version));
  return [...named, ...CURRENT_VERSION_FOLDERS].map(
    (version) => `${url.origin}${segments.with(position, version).join('/')}/`,
  );
}
