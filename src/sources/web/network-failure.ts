import { DocvoreError, messageOf } from '../../model/errors.js';

const TIMEOUT_CODES = [
  'UND_ERR_CONNECT_TIMEOUT',
  'UND_ERR_HEADERS_TIMEOUT',
  'UND_ERR_BODY_TIMEOUT',
  'ETIMEDOUT',
];

const CUT = 'the connection was cut before the answer was complete';

/** Failures that are worth a retry. */
const TRANSIENT: Readonly<Record<string, string>> = {
  ECONNRESET: 'the connection was reset',
  EPIPE: CUT,
  UND_ERR_SOCKET: CUT,
  UND_ERR_RES_CONTENT_LENGTH_MISMATCH: CUT,
  EAI_AGAIN: 'its name could not be looked up',
};

const PERMANENT: Readonly<Record<string, string>> = {
  ECONNREFUSED: 'the connection was refused',
  ENOTFOUND: 'there is no host of that name',
  ENETUNREACH: 'the network is unreachable',
  EHOSTUNREACH: 'the host is unreachable',
};

const codeOf = (thrown: unknown): string => String((thrown as NodeJS.ErrnoException | undefined)?.code ?? '');

export const isWorthRetrying = (thrown: unknown): boolean => codeOf(thrown) in TRANSIENT;

/** A site that timed out or answered 5xx, and so is left alone for a moment. */
export class SiteInTrouble extends DocvoreError {}

export function timedOut(url: URL, how: string): DocvoreError {
  return new SiteInTrouble('inventory_inaccessible', `${url.href} timed out: ${how}.`, {
    status: 504,
    suggestion: 'Ask again later. If the site is only slow, raise --timeout.',
  });
}

/** Says in words what went wrong on the way to a URL. */
export function describeFailure(url: URL, thrown: unknown): DocvoreError {
  if (thrown instanceof DocvoreError) return thrown;
  const code = codeOf(thrown);
  if (TIMEOUT_CODES.includes(code)) return timedOut(url, 'the site stopped answering');
  const proxyStatus = /^Proxy .*\((\d{3})\)/.exec(messageOf(thrown))?.[1];
  if (proxyStatus) return refusedByProxy(url, proxyStatus);
  const cause = TRANSIENT[code] ?? PERMANENT[code] ?? messageOf(thrown).split('\n')[0];
  return new DocvoreError(
    'inventory_inaccessible',
    `${url.href} could not be fetched: ${cause}.`,
    /CERT|SIGNATURE/.test(code)
      ? { suggestion: 'If its certificate is from your own authority, name that with --ca-file.' }
      : {},
  );
}

function refusedByProxy(url: URL, status: string): DocvoreError {
  return new DocvoreError(
    'inventory_inaccessible',
    `${url.href} could not be fetched: the proxy answered with HTTP ${status}.`,
    {
      suggestion:
        status === '407'
          ? 'Put a user name and password that it accepts in HTTP_PROXY or HTTPS_PROXY.'
          : `Check the proxy's rules. If it takes only names, not addresses, pass --allow ${url.origin}`,
    },
  );
}
