import type { Download } from '../../cache/store.js';
import { DocvoreError } from '../../model/errors.js';

/** A redirect that leads nowhere: it loops, goes on too long, or is malformed. */
export class BrokenRedirect extends DocvoreError {}

/** Without the parts that are never sent to a site. */
export const bare = (href: string): URL =>
  Object.assign(new URL(href), { hash: '', username: '', password: '' });

/** Where a download of `from` redirects to, if it does. */
export function redirectTarget(from: URL, { status, location }: Download): URL | undefined {
  if (status < 300 || status >= 400 || !location) return undefined;
  const target = URL.parse(location, from.href);
  if (!target) {
    throw new BrokenRedirect('inventory_inaccessible', `${from.href} redirects to a malformed address.`);
  }
  if (target.protocol !== 'http:' && target.protocol !== 'https:') {
    throw new DocvoreError('location_forbidden', `${from.href} redirects to a ${target.protocol} address.`, {
      suggestion: 'A remote site may lead only to http and https addresses. Use another copy of it.',
    });
  }
  return bare(target.href);
}
