import type { LookupAddress } from 'node:dns';
import { lookup } from 'node:dns/promises';
import ipaddr from 'ipaddr.js';
import { DocvoreError } from '../../model/errors.js';

export type Resolver = (hostname: string) => Promise<LookupAddress[]>;

export const systemResolver: Resolver = (hostname) => lookup(hostname, { all: true });

export function isPublicAddress(text: string): boolean {
  if (!ipaddr.isValid(text)) return false;
  const address = ipaddr.process(text);
  if (!(address instanceof ipaddr.IPv6)) return address.range() === 'unicast';
  // On an IPv6-only network, NAT64 gives every IPv4 host an address here; judge the host that it stands for.
  if (address.match(ipaddr.parseCIDR('64:ff9b::/96'))) {
    return isPublicAddress(address.toByteArray().slice(12).join('.'));
  }
  return address.range() === 'unicast' && address.match(ipaddr.parseCIDR('2000::/3'));
}

const withoutBrackets = (hostname: string): string => hostname.replace(/^\[|\]$/g, '');

/** Whether a host is a literal address inside a range such as `10.0.0.0/8`. */
export function isInRange(hostname: string, range: string): boolean {
  const bare = withoutBrackets(hostname);
  if (!ipaddr.isValid(bare) || !ipaddr.isValidCIDR(range)) return false;
  const [address, [base, bits]] = [ipaddr.parse(bare), ipaddr.parseCIDR(range)];
  return address.kind() === base.kind() && address.match(base, bits);
}

/** The addresses of a host that needs no lookup: a literal address, or `localhost`. */
export function literalAddresses(hostname: string): LookupAddress[] | undefined {
  const bare = withoutBrackets(hostname);
  if (ipaddr.isValid(bare)) return [{ address: bare, family: bare.includes(':') ? 6 : 4 }];
  if (!/(^|\.)localhost\.?$/.test(bare)) return undefined;
  return [
    { address: '127.0.0.1', family: 4 },
    { address: '::1', family: 6 },
  ];
}

export function areAllPublic(addresses: readonly LookupAddress[]): boolean {
  return addresses.length > 0 && addresses.every(({ address }) => isPublicAddress(address));
}

export function forbiddenOrigin(origin: string): DocvoreError {
  return new DocvoreError(
    'location_forbidden',
    `${origin} is a loopback, private or otherwise special address, and is not allowed.`,
    { suggestion: `If you trust it, allow it with --allow ${origin}` },
  );
}
