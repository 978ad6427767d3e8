import { type Command, Option } from 'commander';
import type * as z from 'zod';
import { kindOf } from '../model/fields.js';

/** Flags are the fields' names in kebab-case. Values stay text, for the schema to check as it does for REST. */
export function addFlag(command: Command, flag: string, schema: z.ZodType): Option {
  const kind = kindOf(schema);
  const usual = schema.def.type === 'default' ? (schema as z.ZodDefault).def.defaultValue : undefined;
  const inner = 'innerType' in schema.def ? (schema.def.innerType as z.ZodType) : schema;
  const choices = inner.def.type === 'enum' ? (inner as z.ZodEnum).options.join('|') : undefined;
  const isRepeatable = kind === 'list' || kind === 'table' || kind === 'text-or-list';
  const shownDefault =
    kind !== 'boolean' && kind !== 'table' && String(usual ?? '') && ` (default: ${usual})`;
  const help = `${schema.description}${choices ? ` One of ${choices}.` : ''}${isRepeatable ? ' Repeatable.' : ''}${shownDefault || ''}`;
  const option = new Option(
    kind === 'boolean' ? `--${flag}` : `--${flag} <${kind === 'number' ? 'n' : 'value'}>`,
    help,
  );
  if (isRepeatable) option.argParser((value: string, earlier: string[] = []) => [...earlier, value]);
  command.addOption(option);
  if (kind === 'boolean')
    command.addOption(new Option(`--no-${flag}`, `The opposite of --${flag}.`).hideHelp(usual !== true));
  return option;
}

/** The flags that were given, by the names of the fields. */
export function givenFlags(
  command: Command,
  nameOf: (attribute: string) => string | undefined,
): Record<string, unknown> {
  return Object.fromEntries(
    Object.entries(command.opts()).flatMap(([attribute, value]) => {
      const name = command.getOptionValueSource(attribute) === 'cli' && nameOf(attribute);
      return name ? [[name, value]] : [];
    }),
  );
}
