import type { Command } from 'commander';
import type * as z from 'zod';
import type { Context } from '../lookup/context.js';
import { itemList } from '../markdown/layout.js';
import type { InventoryAnswer, VerifyAnswer } from '../model/answers.js';
import { NAMES_MAX } from '../model/requests.js';
import { OPERATIONS } from '../operations/all.js';
import { type Operation, perform } from '../operations/operation.js';
import { splitPresentation } from '../operations/presentation.js';
import { queryContent } from '../operations/query-content.js';
import { queryInventory } from '../operations/query-inventory.js';
import { readBest } from '../operations/read-best.js';
import { verifySymbols } from '../operations/verify-symbols.js';
import { keyOf } from '../settings/settings.js';
import { decodeText } from '../sources/charset.js';
import { bestMatchView, inProject, titleOf } from '../views/search-views.js';
import { addFlag, givenFlags } from './flags.js';
import type { Session } from './session.js';
import { printableJson } from './terminal.js';
import { paintResults } from './terminal-views.js';

type Parameters = Record<string, unknown>;

interface Usage {
  summary: string;
  /** The parameters that may be given as arguments. The last takes all that is left, if it ends in `...`. */
  takes: string[];
  examples: string[];
}

const USAGES: Readonly<Record<string, Usage>> = {
  search: {
    summary: 'Find symbols by name.',
    takes: ['location', 'term...'],
    examples: [
      'search docs.python.org/3 path join',
      'search pypi:flask route --role method',
      'search python -- -m',
    ],
  },
  show: {
    summary: 'Print the best match whole, and name the runners-up.',
    takes: ['location', 'term...'],
    examples: [
      'show python@3.12 json.dumps',
      'show pypi:flask serve static files',
      'show docs.python.org/3/library/json.html#json.dumps',
      'show project: debounce an observable',
      'show --content-id ID',
    ],
  },
  summarize: {
    summary: "Count a site's objects.",
    takes: ['location', 'term...'],
    examples: ['summarize sample --group-by role'],
  },
  detect: {
    summary: 'Say which generator made a site.',
    takes: ['location'],
    examples: ['detect ./site --genus structure'],
  },
  processors: {
    summary: 'List the generators that can be read.',
    takes: ['name'],
    examples: ['processors --genus structure'],
  },
  resolve: {
    summary: "Find a package's documentation.",
    takes: ['package'],
    examples: ['resolve pypi:flask@3.1'],
  },
  verify: {
    summary: 'Check that names are documented. Exits 1 if any is not.',
    takes: ['location', 'name...'],
    examples: ['verify python@3.12 json.dumps ssl.wrap_socket', 'verify pypi:flask --project . < names.txt'],
  },
  sites: {
    summary: "List the short names, and the project's dependencies.",
    takes: [],
    examples: ['sites --project .'],
  },
  diff: {
    summary: 'List what changed between two versions.',
    takes: ['from', 'to'],
    examples: ['diff python@3.11 python@3.12 --role function'],
  },
};

const WHOLE_CHARS = 10_000_000;

export const examplesHelp = (examples: readonly string[]): string =>
  `\nExamples:\n${examples.map((example) => `  docvore ${example}`).join('\n')}`;

export function addQueryCommands(program: Command, session: Session): void {
  for (const operation of OPERATIONS) {
    const { summary, takes, examples } = USAGES[operation.command] ?? {
      summary: operation.description,
      takes: [],
      examples: [],
    };
    const command = program
      .command(operation.command)
      .description(summary)
      .addHelpText('after', examplesHelp(examples));
    const names = takes.map((taken) => taken.replace('...', ''));
    for (const [position, name] of names.entries())
      command.argument(`[${takes[position]}]`, operation.request.shape[name].description);
    // Only a command that is named can run or show its help, and making flags takes time.
    const fields = process.argv.includes(operation.command) ? operation.request.shape : {};
    for (const [name, schema] of Object.entries(fields)) {
      const option = addFlag(command, name.replaceAll('_', '-'), schema);
      if (names.includes(name)) option.hideHelp(name !== 'location' || schema.def.type === 'string');
    }
    command.action(async () => {
      const parameters = parametersOf(command, names);
      await session.withCore(({ context }) => answer(session, context, operation, parameters));
    });
  }
}

function parametersOf(command: Command, names: readonly string[]): Parameters {
  const parameters = givenFlags(command, keyOf);
  for (const [position, name] of names.entries()) {
    const words = [command.processedArgs[position] ?? [], parameters[name] ?? []].flat();
    if (words.length > 0)
      parameters[name] = name === 'term' ? words.join(' ') : words.length > 1 ? words : words[0];
  }
  return parameters;
}

async function answer(
  session: Session,
  context: Context,
  operation: Operation,
  parameters: Parameters,
): Promise<void> {
  const { reveal_internals } = splitPresentation(session.presentation);
  if (operation === queryContent && !session.wantsJson && parameters.results_max === undefined)
    return showBest(session, context, parameters, reveal_internals);
  let result: unknown;
  if (operation === verifySymbols) result = await verify(context, parameters);
  else
    result = await perform(
      context,
      operation,
      operation === queryInventory ? { term: '', ...parameters } : parameters,
    );

  process.exitCode = operation.hasResults?.(result) === false ? 1 : 0;
  if (session.wantsJson) session.write(printableJson(result));
  else if (operation === queryInventory && process.stdout.isTTY && !reveal_internals) {
    session.write(paintResults(result as InventoryAnswer, session.paint, process.stdout.columns || 100));
  } else session.writeMarkdown(operation.markdown(result, reveal_internals));
}

async function showBest(
  session: Session,
  context: Context,
  parameters: Parameters,
  revealInternals: boolean,
): Promise<void> {
  const run = async (_: Context, request: z.output<typeof queryContent.request>): Promise<string> => {
    const { whole, runnersUp } = await readBest(context, request);
    const best = await whole(request.chars_max);
    process.exitCode = queryContent.hasResults?.(best) ? 0 : 1;
    const titles = runnersUp.map((it) => titleOf(it) + inProject(it.project));
    return bestMatchView(best, titles.length > 0 && `Runners-up:\n\n${itemList(titles)}`, revealInternals);
  };
  session.writeMarkdown(
    await perform(context, { request: queryContent.request, run }, { chars_max: WHOLE_CHARS, ...parameters }),
  );
}

/** Takes names from stdin too, one to a line, and any number of them. */
async function verify(context: Context, parameters: Parameters): Promise<VerifyAnswer> {
  const given = [parameters.name ?? []].flat() as string[];
  const names = given.filter((name) => name !== '-');
  if (given.includes('-') || (given.length === 0 && parameters.location && !process.stdin.isTTY)) {
    const lines = decodeText(Buffer.concat(await process.stdin.toArray())).split(/[\r\n]+/);
    names.push(...lines.map((line) => line.trim()).filter((line) => line && !line.startsWith('#')));
  }
  const whole = await perform(context, verifySymbols, { ...parameters, name: names.splice(0, NAMES_MAX) });
  while (names.length > 0) {
    const { symbols, warnings } = await perform(context, verifySymbols, {
      ...parameters,
      name: names.splice(0, NAMES_MAX),
    });
    whole.symbols.push(...symbols);
    whole.warnings = [...new Set([...whole.warnings, ...warnings])];
  }
  return whole;
}
