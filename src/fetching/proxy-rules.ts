export type Environment = Readonly<Record<string, string | undefined>>;

function isExempt(url: URL, noProxy: string): boolean {
  const port = url.port || (url.protocol === 'https:' ? '443' : '80');
  return noProxy.split(/[\s,]+/).some((rule) => {
    if (rule === '*') return true;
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
  return proxy.includes('://') ? proxy : `http://${proxy}`;
}
