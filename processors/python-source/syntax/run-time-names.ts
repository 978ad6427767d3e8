// Signs that a name may exist though no statement of its scope binds it. They are looked for in the text,
// comments and strings included: a false sign only keeps `verify` from saying `absent`.

const MODULE_SIGNS =
  /\b(?:globals\(\)|sys\.modules\b|modules\[|meta_path\b|__path__\b|global_enum\b|_convert_?\(|f_globals\b|exec_?\()|^(?![ \t]).*\b(?:locals|vars)\(\)/m;
const IMPORT_TIME_SIGNS = /\b(?:locals\(\)|vars\(\)|__name__\b)/;
const CLASS_SIGNS =
  /\b(?:__getattr__|__getattribute__|__metaclass__|__dict__|__setattr__\(|setattr\(|locals\(\)|vars\(|exec\(|__class__ *=[^=]|def __new__\b)/;

const NAME = /[\p{ID_Start}_]\p{ID_Continue}*/gu;
/** `x.name = `, `x.name: T = `, `x.name, y = ` and `as x.name`. */
const ASSIGNED_ATTRIBUTE =
  /(?<!\bself)\.([\p{ID_Continue}]+)(?=[ \t]*(?::[^=\n]{1,200}|,[\w., \t*()]{0,200}|\)[ \t]*)?=(?!=))|\b(?:as|for) \w+\.(\w+)/gu;
/** Statements, other than assignments, that bind names. */
const BINDING_STATEMENT = /^[ \t]*global (.*)|^for (.*?) in |^with .* as (.*)|\((\w+) *:=/gm;
const SET_ATTRIBUTE = /\bsetattr\(\s*([\w.]+)\s*,\s*(?:["'](\w+)["'])?/g;

export const namesIn = (code: string): string[] => [...new Set(code.match(NAME))];

export const isDynamicModule = (source: string, importTimeCode: string): boolean =>
  MODULE_SIGNS.test(source) || IMPORT_TIME_SIGNS.test(importTimeCode);

export const isDynamicClass = (source: string): boolean => CLASS_SIGNS.test(source);

export function assignedNames(source: string): string[] {
  const attributes = [...source.matchAll(ASSIGNED_ATTRIBUTE)].map((found) => found[1] ?? found[2] ?? '');
  const set = [...source.matchAll(SET_ATTRIBUTE)].flatMap((found) => found[2] ?? []);
  const bound = [...source.matchAll(BINDING_STATEMENT)].flatMap((found) => namesIn(found.slice(1).join(' ')));
  return [...new Set([...attributes, ...set, ...bound])];
}

export function patchedNames(source: string): string[] {
  const set = [...source.matchAll(SET_ATTRIBUTE)].map((found) => (found[2] ? '' : found[1]));
  const reached = [...source.matchAll(/\.__dict__(?:\.update|\.setdefault|\[)/g)].map(
    ({ index }) => /\w*$/.exec(source.slice(Math.max(0, index - 100), index))?.[0],
  );
  return namesIn([...set, ...reached].join(' '));
}

export const ownAttributes = (classSource: string): string[] => [
  ...new Set(classSource.match(/(?<=\bself\.)\p{ID_Continue}+/gu)),
];
