export type CacheLayer =
  'detection' | 'page' | 'passages' | 'entry' | 'derived' | 'memory' | 'disk' | 'redis';

/** Where the core reports what it does. The server logs and counts it; the CLI shows progress. */
export interface Observer {
  /** `processor` names the processor whose own code failed, if that is what the warning is about. */
  warn(message: string, processor?: string): void;
  cache(layer: CacheLayer, isHit: boolean): void;
  /** A request to a site ended in a class of status (`2xx`), or `failed`. */
  upstream(outcome: string): void;
  downloading(url: string, bytesTotal: number | undefined): { progress(bytes: number): void; end(): void };
}

const ignore = (): void => {};

export const SILENT_OBSERVER: Readonly<Observer> = {
  warn: ignore,
  cache: ignore,
  upstream: ignore,
  downloading: () => ({ progress: ignore, end: ignore }),
};
