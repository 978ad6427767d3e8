import { type Observer, SILENT_OBSERVER } from '../model/observer.js';
import type { Environment } from '../sources/web/proxy-rules.js';

export type Paint = (style: keyof typeof STYLES, text: string) => string;

const STYLES = { bold: [1, 22], dim: [2, 22], red: [31, 39], yellow: [33, 39], cyan: [36, 39] } as const;
const PROGRESS_AFTER_MS = 500;
const REDRAW_MS = 100;
const BAR_WIDTH = 24;
const CLEAR_LINE = '\r\x1b[K';

/** Control characters, and the marks that turn text around, which would let a site drive the terminal. */
const UNSAFE = /[^\t\n -~\xa0-\u2029\u202f-\u2065\u206a-\uffff]/g;

export const printable = (text: string): string => text.replace(UNSAFE, '');

/** JSON that is safe to print, and still parses to the same. */
export const printableJson = (value: unknown): string =>
  `${JSON.stringify(value, null, 2).replace(UNSAFE, (unsafe) => `\\u${unsafe.charCodeAt(0).toString(16).padStart(4, '0')}`)}\n`;

export const readableSize = (bytes: number): string =>
  bytes < 1e6 ? `${Math.ceil(bytes / 1e3)} kB` : `${(bytes / 1e6).toFixed(1)} MB`;

export function paintFor(stream: NodeJS.WriteStream, environment: Environment): Paint {
  if (!stream.isTTY || environment.NO_COLOR || environment.TERM === 'dumb') return (_style, text) => text;
  return (style, text) => `\x1b[${STYLES[style][0]}m${text}\x1b[${STYLES[style][1]}m`;
}

/** Warnings and progress, on stderr. Progress is one line that redraws itself, and only on a terminal. */
export class StatusLine {
  private drawnAt = 0;
  private isShown = false;

  constructor(private readonly environment: Environment) {}

  readonly warn = (message: string): void => {
    this.clear();
    process.stderr.write(
      `${paintFor(process.stderr, this.environment)('yellow', 'Warning:')} ${printable(message)}\n`,
    );
  };

  readonly observer: Observer = {
    ...SILENT_OBSERVER,
    warn: this.warn,
    downloading: (url, total) => {
      const start = performance.now();
      const isLong = (): boolean => performance.now() - start > PROGRESS_AFTER_MS;
      return {
        progress: (bytes) => isLong() && this.show(bytes, total, `${readableSize(bytes)} of ${url}`),
        end: () => isLong() && this.clear(),
      };
    },
  };

  show(done: number, total: number | undefined, label: string): void {
    const { isTTY, columns } = process.stderr;
    if (!isTTY || this.environment.TERM === 'dumb' || performance.now() - this.drawnAt < REDRAW_MS) return;
    const filled = total ? Math.min(BAR_WIDTH, Math.round((done / total) * BAR_WIDTH)) : 0;
    const bar = total ? `[${'#'.repeat(filled).padEnd(BAR_WIDTH, '.')}] ` : '';
    process.stderr.write(CLEAR_LINE + printable(bar + label).slice(0, (columns || 80) - 1));
    this.drawnAt = performance.now();
    this.isShown = true;
  }

  clear(): void {
    if (this.isShown) process.stderr.write(CLEAR_LINE);
    this.isShown = false;
  }
}
