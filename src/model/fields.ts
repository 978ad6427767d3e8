import * as z from 'zod';

export type FieldKind = 'boolean' | 'number' | 'text' | 'list' | 'text-or-list' | 'table';

/** How a field is spelled where everything is text: a query string, a flag or a variable. */
export function kindOf(schema: z.core.$ZodType): FieldKind {
  const { def } = (schema as z.core.$ZodTypes)._zod;
  if ('innerType' in def) return kindOf(def.innerType);
  if (def.type === 'pipe') return kindOf(def.in);
  if (def.type === 'boolean' || def.type === 'number') return def.type;
  if (def.type === 'array') return 'list';
  if (def.type === 'union') return 'text-or-list';
  return def.type === 'record' ? 'table' : 'text';
}

const BOOLEANS = new Map([
  ...['true', '1', 'yes', 'on', ''].map((word) => [word, true] as const),
  ...['false', '0', 'no', 'off'].map((word) => [word, false] as const),
]);

/** Turns text into the field's type where it can, and leaves the rest for the schema to refuse. */
export function coerce(kind: FieldKind, value: unknown): unknown {
  if (kind === 'list') return [value].flat().map((item) => (typeof item === 'number' ? String(item) : item));
  if (typeof value !== 'string') return value;
  if (kind === 'boolean') return BOOLEANS.get(value.trim().toLowerCase()) ?? value;
  return kind === 'number' && /^\s*-?\d+(\.\d+)?\s*$/.test(value) ? Number(value) : value;
}

const EXPECTED: Readonly<Record<string, string>> = {
  int: 'a whole number',
  number: 'a number',
  boolean: 'true or false',
  string: 'text',
  array: 'a list',
  record: 'a table',
};

/** The rest of a sentence that starts with the field's name. */
export function describeIssue(issue: z.core.$ZodIssue, value: unknown): string {
  if (value === undefined) return 'is missing';
  switch (issue.code) {
    case 'invalid_type':
      if (Array.isArray(value) && issue.path.length <= 1) return 'takes one value, but was given several';
      return `must be ${EXPECTED[issue.expected] ?? issue.expected}`;
    case 'too_big':
      if (issue.origin === 'array') return `takes at most ${issue.maximum} values`;
      return `must be at most ${issue.maximum}${issue.origin === 'string' ? ' characters long' : ''}`;
    case 'too_small':
      return issue.origin === 'number' ? `must be at least ${issue.minimum}` : 'must not be empty';
    case 'invalid_value':
      return `must be one of ${issue.values.join(', ')}`;
    case 'invalid_key':
      return issue.issues[0]?.message ?? issue.message;
    case 'invalid_union':
      return 'must be text, or a list of texts';
    default:
      return issue.message;
  }
}

export const wholeNumber = (min: number, max?: number): z.ZodInt =>
  max === undefined ? z.int().min(min) : z.int().min(min).max(max);
