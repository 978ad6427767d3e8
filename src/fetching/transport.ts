import type { LookupAddress } from 'node:dns';
import { rootCertificates } from 'node:tls';
import { Agent, buildConnector, type Dispatcher, ProxyAgent } from 'undici';
import { DocvoreError } from '../model/errors.js';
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

export interface Exchange {
  headers: Record<string, string>;
  /** Whether the origin may be dialled even at a special address. */
  isAllowed: boolean;
  signal: AbortSignal;
  stallMs: number;
}

/**
 * Sends one GET. A host is looked up once and the request goes to an address from that very lookup, directly
 * or through a proxy, so a name cannot be public when it is checked and private when it is dialled.
 */
export class Transport {
  private readonly dispatchers = new Map<string, Dispatcher>();
  private readonly tls: { ca?: string[] };

  constructor(private readonly options: TransportOptions) {
    const extra = options.extraCertificates;
    this.tls = extra.length > 0 ? { ca: [...rootCertificates, ...extra] } : {};
  }

  async get(url: URL, exchange: Exchange): Promise<{ response: Dispatcher.ResponseData; isPublic: boolean }> {
    const proxy = proxyFor(url, this.options.environment);
    const addresses = await this.addressesOf(url, proxy !== undefined, exchange.isAllowed);
    const isPublic = areAllPublic(addresses);
    if (!isPublic && !exchange.isAllowed) throw forbiddenOrigin(url.origin);

    const send = (origin: string): Promise<Dispatcher.ResponseData> =>
      this.dispatcherFor(proxy, exchange.isAllowed).request({
        origin,
        path: url.pathname + url.search,
        method: 'GET',
        // TLS takes its server name from this header.
        headers: { ...exchange.headers, host: url.host },
        signal: exchange.signal,
        headersTimeout: exchange.stallMs,
        bodyTimeout: exchange.stallMs,
      });
    if (proxy && exchange.isAllowed) return { response: await send(url.origin), isPublic };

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
    await Promise.all([...this.dispatchers.values()].map((dispatcher) => dispatcher.destroy()));
    this.dispatchers.clear();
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

  private dispatcherFor(proxy: string | undefined, isAllowed: boolean): Dispatcher {
    const key = proxy ? `${isAllowed} ${proxy}` : '';
    let dispatcher = this.dispatchers.get(key);
    if (!dispatcher) {
      // Plain HTTP to a bare address needs a tunnel, or the proxy would rewrite the Host header.
      dispatcher = proxy
        ? new ProxyAgent({ uri: proxy, proxyTunnel: !isAllowed, requestTls: this.tls, proxyTls: this.tls })
        : new Agent({ connect: this.options.connect ?? buildConnector({ ...this.tls, timeout: 5000 }) });
      this.dispatchers.set(key, dispatcher);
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
