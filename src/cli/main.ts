import { Command, CommanderError } from 'commander';
import { DocvoreError } from '../model/errors.js';
import { VERSION } from '../model/version.js';
import { asDocvoreError, presentation } from '../operations/presentation.js';
import { flagOf, SERVER_SETTINGS, SETTING_NAMES, settingsSchema } from '../settings/settings.js';
import { addCacheCommands } from './cache-commands.js';
import { addFlag } from './flags.js';
import { addQueryCommands, examplesHelp } from './query-commands.js';
import { addServeCommands } from './serve-commands.js';
import { Session } from './session.js';
import { paintFor, printable, printableJson } from './terminal.js';

const EXAMPLES = [
  'search docs.python.org/3 path join',
  'show pypi:flask@3.1 app.route',
  'show rust:std Vec::push',
  'verify python@3.12 json.dumps ssl.wrap_socket',
  'summarize sample',
];

function createProgram(): { program: Command; session: Session } {
  const program = new Command('docvore')
    .description('Find a symbol on a documentation site and read its entry as Markdown.')
    .version(VERSION)
    .exitOverride()
    .configureOutput({ outputError: () => {} })
    .option('--config <file>', "The config file. By default the project's docvore.toml, else the user's.");
  addFlag(program, 'format', presentation.shape.format);
  addFlag(program, 'reveal-internals', presentation.shape.reveal_internals);
  for (const name of SETTING_NAMES.toSorted(
    (a, b) => Number(SERVER_SETTINGS.includes(a)) - Number(SERVER_SETTINGS.includes(b)),
  )) {
    program.optionsGroup(
      SERVER_SETTINGS.includes(name)
        ? 'Settings of the server:'
        : 'Settings (each is a DOCVORE_* variable and a config key too):',
    );
    addFlag(program, flagOf(name), settingsSchema.shape[name]);
  }
  const session = new Session(program);
  addQueryCommands(program, session);
  addCacheCommands(program, session);
  addServeCommands(program, session);
  for (const command of program.commands) {
    if (command.name() === 'serve') command.configureHelp({ showGlobalOptions: true });
    else
      command.addHelpText(
        'after',
        '\nAlso: --format json, --config, --offline, --project, and every setting in "docvore serve --help".',
      );
  }
  // The commands are what a newcomer looks for, so the long list of settings stands under `serve --help`.
  program.configureHelp({
    visibleOptions: ({ options }) => options.filter((it) => !it.hidden && !it.helpGroupHeading),
  });
  program.addHelpText(
    'after',
    `\nExit codes: 0 with results, 1 with none, 2 on an error. "docvore serve --help" lists every setting.\n${examplesHelp(EXAMPLES)}`,
  );
  return { program, session };
}

function report(thrown: unknown, session: Session): void {
  if (thrown instanceof CommanderError && (thrown.exitCode === 0 || thrown.code === 'commander.help')) {
    process.exitCode = thrown.exitCode === 0 ? 0 : 2;
    return;
  }
  const error =
    thrown instanceof CommanderError
      ? new DocvoreError('request_invalid', thrown.message.replace(/^error: /, '').replace('\n', ' '), {
          suggestion:
            'See "docvore --help" or "docvore COMMAND --help". Put -- before a term that starts with a dash.',
        })
      : asDocvoreError(thrown, session.status.warn);
  process.exitCode = 2;
  session.status.clear();
  const label = paintFor(process.stderr, session.environment)('red', `Error (${error.type}):`);
  if (session.wantsJson) process.stdout.write(printableJson(error));
  else process.stderr.write(`${label} ${printable(`${error.message}\n${error.suggestion}`)}\n`);
}

// A reader such as `head` has seen enough.
process.stdout.on('error', ({ code }: NodeJS.ErrnoException) =>
  process.exit(code === 'EPIPE' ? undefined : 2),
);

const { program, session } = createProgram();
void program
  .parseAsync()
  .catch((thrown: unknown) => report(thrown, session))
  // A plugin may have left a timer running.
  .then(() => process.stdout.write('', () => process.stderr.write('', () => process.exit())));
