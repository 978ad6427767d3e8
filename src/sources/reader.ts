import { DocvoreError } from '../model/errors.js';
import type { Reader, Source } from './source.js';
import { bare } from './web/redirects.js';

/** One reader over all the sources, which hands each URL to the first that claims it. */
export class SourceReader implements Required<Reader> {
  private readonly sources: readonly Source[];

  constructor(createSources: (reader: SourceReader) => readonly Source[]) {
    this.sources = createSources(this);
  }

  claims(url: URL): boolean {
    return this.sources.some((source) => source.claims(url));
  }

  readonly read: Reader['read'] = async (href, request) => {
    const { source, url } = this.sourceOf(href);
    return source.read(url, request);
  };

  readonly stamp: Required<Reader>['stamp'] = async (href, request) => {
    const { source, url } = this.sourceOf(href);
    return source.stamp ? source.stamp(url, request) : source.read(url, request);
  };

  readonly list: Required<Reader>['list'] = async (href, request) => {
    const { source, url } = this.sourceOf(href);
    return source.list?.(url, request);
  };

  readonly forget: Required<Reader>['forget'] = async (href) => {
    const { source, url } = this.sourceOf(href);
    return source.forget?.(url);
  };

  private sourceOf(href: string): { source: Source; url: string } {
    const url = bare(href);
    const source = this.sources.find((it) => it.claims(url));
    if (source) return { source, url: url.href };
    throw new DocvoreError('location_forbidden', `${url.protocol} addresses are not read.`, {
      suggestion: 'Use an http or https address, or a local folder.',
    });
  }
}
