import { DocvoreError } from '../../model/errors.js';
import { peekText } from '../charset.js';
import { looksLikeHtml } from '../read-result.js';

/** A site answered with a test that only a browser can pass. */
export class BotChallenge extends DocvoreError {}

/** The response headers by which a firewall marks its challenge. */
const HEADERS: Readonly<Record<string, string>> = {
  'cf-mitigated': 'Cloudflare',
  'x-amzn-waf-action': 'AWS WAF',
  'x-vercel-mitigated': 'Vercel',
};

/** Some send an ordinary 200, and show only in the page. */
const MARKUP: Readonly<Record<string, RegExp>> = {
  Anubis: /<script id="anubis_challenge"/,
  Fastly: /<link\s+href="\/_fs-ch-/,
};
const SCANNED_BYTES = 16 * 1024;

const challenge = (url: URL, vendor: string): BotChallenge =>
  new BotChallenge(
    'inventory_inaccessible',
    `${url.href} answered with a bot challenge (${vendor}), which only a browser can pass.`,
    {
      suggestion:
        "Ask again later, with a lower --host-rate. If it lasts, use a local copy of the documentation, or ask the site's owner to let docvore in.",
    },
  );

export function challengeInHeaders(
  url: URL,
  header: (name: string) => string | undefined,
): BotChallenge | undefined {
  const found = Object.entries(HEADERS).find(([name]) => /challenge|captcha/i.test(header(name) ?? ''));
  return found && challenge(url, found[1]);
}

export function challengeInBody(url: URL, body: Uint8Array): BotChallenge | undefined {
  const start = looksLikeHtml(body) ? peekText(body, SCANNED_BYTES) : '';
  const found = Object.entries(MARKUP).find(([, mark]) => mark.test(start));
  return found && challenge(url, found[0]);
}
