import { DocvoreError } from '../../model/errors.js';
import { isInRange } from './address-guard.js';

export type Environment = Readonly<Record<string, string | undefined>>;

function isExempt(url: URL, noProxy: string): boolean {
  const port = url.port || (url.protocol === 'https:' ? '443' : '80');
  return noProxy.split(/[\s,]+/).some((rule) => {
    if (rule === '*') return true;
    if (rule.includes('/')) return isInRange(url.hostname, rule);
    const [, name = '', rulePort = port] =
      /^(?:\*?\.)?(\[.*\]|[^:]+|.*::.*)(?::(\d+))?$/.exec(rule.toLowerCase()) ?? [];
    const isSameHost =
      url.hostname === name || url.hostname === `[${name}]` || url.hostname.endsWith(`.${name}`);
    return name !== '' && isSameHost && rulePort === port;
  });
}

/** The proxy that `HTTP_PROXY`, `HTTPS_PROXY` and `NO_PROXY` name for a URL, in either case. */
export function proxyFor(url: URL, environment: Environment): string | undefined {
  const read = (name: string): string | undefined => environment[name.toLowerCase()] || environment[name];
  const proxy = (url.protocol === 'https:' && read('HTTPS_PROXY')) || read('HTTP_PROXY');
  if (!proxy || isExempt(url, read('NO_PROXY') ?? '')) return undefined;
  const address = proxy.includes('://') ? proxy : `http://${proxy}`;
  if (URL.canParse(address)) return address;
  // Its text is not shown, since it may hold a password.
  throw new DocvoreError('inventory_inaccessible', `The proxy that is set for ${url.origin} is not a URL.`, {
    suggestion: 'Set HTTP_PROXY and HTTPS_PROXY to an address such as http://proxy.example:3128',
  });
}
