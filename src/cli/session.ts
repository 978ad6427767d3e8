import type { Command } from 'commander';
import { type Core, createCore } from '../core.js';
import { loadSettings } from '../settings/load-settings.js';
import { type Settings, settingCalled } from '../settings/settings.js';
import { givenFlags } from './flags.js';
import { type Paint, paintFor, printable, StatusLine } from './terminal.js';
import { paintMarkdown } from './terminal-views.js';

/** What the commands of one run share: the settings, the terminal and the core. */
export class Session {
  readonly environment = process.env;
  readonly status = new StatusLine(this.environment);
  readonly paint: Paint = paintFor(process.stdout, this.environment);

  constructor(private readonly program: Command) {}

  get wantsJson(): boolean {
    return this.program.opts().format === 'json';
  }

  /** `--format` and `--reveal-internals`, as the routes' parameters. */
  get presentation(): Record<string, unknown> {
    const { format, revealInternals } = this.program.opts();
    return { format, reveal_internals: revealInternals };
  }

  settings(): Promise<Settings> {
    const given = givenFlags(this.program, settingCalled);
    return loadSettings({
      given,
      config: this.program.opts().config,
      environment: this.environment,
      asFlags: true,
    });
  }

  /** Workers pay off only in a process that serves several requests at once. */
  async openCore({
    usesWorkers = false,
    project,
  }: {
    usesWorkers?: boolean;
    project?: string;
  } = {}): Promise<Core> {
    const { environment, status } = this;
    return createCore({
      settings: { ...(await this.settings()), ...(project && { project }) },
      environment,
      observer: status.observer,
      trustsCaller: true,
      usesWorkers,
    });
  }

  async withCore(work: (core: Core) => Promise<void>): Promise<void> {
    const core = await this.openCore();
    await work(core).finally(core.close);
  }

  write(text: string): void {
    this.status.clear();
    process.stdout.write(text);
  }

  writeMarkdown(markdown: string): void {
    this.write(process.stdout.isTTY ? paintMarkdown(markdown, this.paint) : printable(markdown));
  }
}
