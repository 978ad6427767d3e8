import type { LookupAddress } from 'node:dns';
import { isIP } from 'node:net';
import { createSecureContext, rootCertificates, type SecureContext } from 'node:tls';
import { LRUCache } from 'lru-cache';
import { Agent, buildConnector, type Dispatcher, Pool, ProxyAgent } from 'undici';
import { DocvoreError } from '../../model/errors.js';
import { areAllPublic, forbiddenOrigin, literalAddresses, type Resolver } from './address-guard.js';
import { type Environment, proxyFor } from './proxy-rules.js';

export interface TransportOptions {
  environment: Environment;
  /** PEM text, trusted beside the usual authorities. */
  extraCertificates: readonly string[];
  resolve: Resolver;
  /** Opens a socket to an address that has passed the guard. */
  connect?: buildConnector.connector | undefined;
}

export interface TransportRequest {
  headers: Record<string, string>;
  /** Whether the origin may be dialled even at a special address. */
  isAllowed: boolean;
  signal: AbortSignal;
  stallMs: number;
  /** Awaited once the address has passed the guard. A host that only the proxy can resolve counts as public. */
  beforeSend?(isPublic: boolean): Promise<void>;
}

const CONNECT_MS = 5000;
const PROXIED_HOSTS_MAX = 256;

/**
 * Sends one GET. A host is looked up once and the request goes to an address from that very lookup, directly
 * or through a proxy, so a name cannot be public when it is checked and private when it is dialled.
 */
export class Transport {
  private readonly direct: Dispatcher;
  private readonly proxied = new LRUCache<string, Dispatcher>({
    max: PROXIED_HOSTS_MAX,
    dispose: (dispatcher) => void dispatcher.close().catch(() => {}),
  });
  private readonly tls: { secureContext?: SecureContext; timeout: number };

  constructor(private readonly options: TransportOptions) {
    const extra = options.extraCertificates;
    // Made once, since parsing all the authorities takes longer than a handshake.
    const secureContext = extra.length > 0 && createSecureContext({ ca: [...rootCertificates, ...extra] });
    this.tls = { timeout: CONNECT_MS, ...(secureContext && { secureContext }) };
    this.direct = new Agent({ connect: options.connect ?? buildConnector(this.tls) });
  }

  async get(
    url: URL,
    request: TransportRequest,
  ): Promise<{ response: Dispatcher.ResponseData; isPublic: boolean }> {
    const proxy = proxyFor(url, this.options.environment);
    const addresses = await this.addressesOf(url, proxy !== undefined, request.isAllowed);
    const isPublic = areAllPublic(addresses);
    if (!isPublic && !request.isAllowed) throw forbiddenOrigin(url.origin);
    await request.beforeSend?.(isPublic || addresses.length === 0);

    // The proxy may resolve the name itself only if the origin is allowed anyway, or is a literal address.
    const byName = request.isAllowed || literalAddresses(url.hostname) !== undefined;
    const dispatcher = proxy ? this.proxiedFor(url, proxy, byName) : this.direct;
    const send = (origin: string): Promise<Dispatcher.ResponseData> =>
      dispatcher.request({
        origin,
        path: url.pathname + url.search,
        method: 'GET',
        // TLS takes its server name from this header.
        headers: { ...request.headers, host: url.host },
        signal: request.signal,
        headersTimeout: request.stallMs,
        bodyTimeout: request.stallMs,
      });
    if (proxy && byName) return { response: await send(url.origin), isPublic };

    let failure: unknown;
    for (const origin of originsAt(url, addresses)) {
      try {
        return { response: await send(origin), isPublic };
      } catch (error) {
        failure ??= error;
        if (!couldNotConnect(error)) throw error;
      }
    }
    throw failure;
  }

  async close(): Promise<void> {
    await Promise.all([this.direct, ...this.proxied.values()].map((dispatcher) => dispatcher.destroy()));
  }

  private async addressesOf(url: URL, isProxied: boolean, isAllowed: boolean): Promise<LookupAddress[]> {
    try {
      return literalAddresses(url.hostname) ?? (await this.options.resolve(url.hostname));
    } catch (error) {
      if (!isProxied) throw error;
      if (isAllowed) return [];
      throw new DocvoreError(
        'inventory_inaccessible',
        `${url.hostname} does not resolve on this machine, so its address cannot be checked before the proxy dials it.`,
        {
          suggestion: `Check the name. If only the proxy can resolve it, allow it with --allow ${url.origin}`,
        },
      );
    }
  }

  /** A tunnel takes its TLS server name from its agent rather than its request, so each host needs its own. */
  private proxiedFor(url: URL, proxy: string, byName: boolean): Dispatcher {
    const key = `${byName} ${url.hostname} ${proxy}`;
    let dispatcher = this.proxied.get(key);
    if (!dispatcher) {
      const isAddress = url.hostname.startsWith('[') || isIP(url.hostname) !== 0;
      dispatcher = new ProxyAgent({
        uri: proxy,
        // Plain HTTP to a bare address needs a tunnel, or the proxy would rewrite the Host header.
        proxyTunnel: !byName,
        requestTls: { ...this.tls, ...(!isAddress && { servername: url.hostname }) },
        proxyTls: this.tls,
        clientFactory: (origin, options) => new Pool(origin, { ...options, headersTimeout: 2 * CONNECT_MS }),
      });
      this.proxied.set(key, dispatcher);
    }
    return dispatcher;
  }
}

/** The URL's origin at up to two addresses of each family, IPv4 first since more networks route it. */
function originsAt(url: URL, addresses: readonly LookupAddress[]): string[] {
  const ofFamily = (family: number): LookupAddress[] =>
    addresses.filter((it) => it.family === family).slice(0, 2);
  return [...ofFamily(4), ...ofFamily(6)].map(
    ({ address, family }) =>
      `${url.protocol}//${family === 6 ? `[${address}]` : address}${url.port && `:${url.port}`}`,
  );
}

function couldNotConnect(error: unknown): boolean {
  const { syscall, code } = error as NodeJS.ErrnoException;
  return syscall === 'connect' || code === 'UND_ERR_CONNECT_TIMEOUT';
}
