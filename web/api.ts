import type {
  ContentAnswer,
  InventoryAnswer,
  SitesAnswer,
  SummaryAnswer,
  TreeAnswer,
} from '../src/model/answers.js';
import type { Problem } from '../src/model/errors.js';
import type { ContentRequest, InventoryRequest, SummaryRequest, TreeRequest } from '../src/model/requests.js';
import type { Token } from './token.js';

interface Routes {
  inventory: { request: InventoryRequest; answer: InventoryAnswer };
  content: { request: ContentRequest; answer: ContentAnswer };
  summary: { request: SummaryRequest; answer: SummaryAnswer };
  sites: { request: Record<string, never>; answer: SitesAnswer };
  tree: { request: TreeRequest; answer: TreeAnswer };
}

export interface Asking {
  signal?: AbortSignal;
  /** Milliseconds to hold back a request, in case the next key makes it needless. */
  delay?: number;
}

export interface Api {
  ask<Route extends keyof Routes>(
    route: Route,
    request: Routes[Route]['request'],
    asking?: Asking,
  ): Promise<Routes[Route]['answer']>;
  markdown(request: ContentRequest): Promise<string>;
  /** What an <img> can load for an image of a site. */
  imageSource(location: string, url: string): Promise<string>;
  curlLine<Route extends keyof Routes>(route: Route, request: Routes[Route]['request']): string;
}

export type Explanation = Pick<Problem, 'title' | 'message' | 'suggestion'>;

export class Failure extends Error {
  constructor(readonly explanation: Explanation) {
    super(explanation.message);
  }
}

const REMEMBERED_MAX = 200;
const REMEMBERED_MS = 60_000;

/** Relative to the page, so that the service may sit under a path of a proxy. */
function urlOf(route: string, request: object): string {
  const given = Object.entries(request).flatMap(([name, value]) =>
    [value ?? []].flat().map((one) => [name, one]),
  );
  return new URL(`v1/${route}?${new URLSearchParams(given)}`, document.baseURI).href;
}

const unreachable = (message: string): Failure =>
  new Failure({
    title: 'docvore cannot be reached',
    message,
    suggestion: 'Check that it is still running, then try again.',
  });

export function createApi(token: Token): Api {
  const remembered = new Map<string, { body: string; until: number }>();

  async function download(url: string, signal: AbortSignal | undefined): Promise<string> {
    const sent = token.get();
    const { response, body } = await fetch(url, {
      signal,
      headers: sent ? { authorization: `Bearer ${sent}` } : {},
    })
      .then(async (response) => ({ response, body: await response.text() }))
      .catch(() => Promise.reject(unreachable(`${location.host} does not answer.`)));
    if (response.ok) return body;
    if (response.status === 401 && (await token.renew(sent))) return download(url, signal);
    const isProblem = response.headers.get('content-type')?.includes('problem+json');
    throw isProblem
      ? new Failure(JSON.parse(body))
      : unreachable(`Something in front of it answered with status ${response.status}.`);
  }

  async function read(url: string, { signal, delay }: Asking = {}): Promise<string> {
    const known = remembered.get(url);
    if (known && known.until > Date.now()) return known.body;
    if (delay) await new Promise((resolve) => setTimeout(resolve, delay));
    const body = await download(url, signal);
    remembered.delete(url);
    remembered.set(url, { body, until: Date.now() + REMEMBERED_MS });
    if (remembered.size > REMEMBERED_MAX) remembered.delete(remembered.keys().next().value as string);
    return body;
  }

  return {
    async ask(route, request, asking) {
      const body = await read(urlOf(route, request), asking);
      // However the answer came, it must not reach a caller that has moved on.
      asking?.signal?.throwIfAborted();
      return JSON.parse(body);
    },
    markdown: (request) => read(urlOf('content', { ...request, format: 'markdown' })),
    async imageSource(location, url) {
      const source = urlOf('image', { location, url });
      if (!token.get()) return source;
      const response = await fetch(source, { headers: { authorization: `Bearer ${token.get()}` } });
      if (!response.ok) throw new Error(`The image gave status ${response.status}.`);
      const reader = new FileReader();
      reader.readAsDataURL(await response.blob());
      await new Promise((resolve) => reader.addEventListener('loadend', resolve));
      return String(reader.result);
    },
    curlLine(route, request) {
      const header = token.get() ? ' -H "Authorization: Bearer $DOCVORE_TOKEN"' : '';
      // The query is percent-encoded, so it holds no quote.
      return `curl${header} '${urlOf(route, { ...request, format: 'markdown' })}'`;
    },
  };
}
