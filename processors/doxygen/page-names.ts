import { withoutTemplateArguments } from './declarations.js';

const COMPOUND =
  /^(class|struct|union|interface|protocol|exception|category|namespace|concept|module)(.+)\.\w+$/;
const FILE_EXTENSION =
  /\.(?:[ch](?:c|h|pp|xx|\+\+)?|inl|[it]pp|tcc|cuh?|mm?|ino|idl|dox|md|txt|py|java|cs|php|f\d*)$/i;

const lettersOf = (text: string): string => text.toLowerCase().replace(/[^a-z]/g, '');

export const isFileName = (text: string): boolean => FILE_EXTENSION.test(text);

/**
 * What a page is about, by its file name: `structBox.html`, `box_8h.html`, `group__io.html`. A guide may be called
 * `structure.html`, so the name of a class or namespace must be in it too.
 */
export function roleOfPage(path: string, label: string): string {
  const file = path.slice(path.lastIndexOf('/') + 1);
  const [, kind, rest = ''] = COMPOUND.exec(file) ?? [];
  const name = withoutTemplateArguments(label);
  if (/_8\w+\.\w+$/.test(file) && /^\S+\.\w+$/.test(label) && !file.includes('-example.')) return 'file';
  if (kind && !name.includes(' ') && lettersOf(rest).includes(lettersOf(name))) return kind;
  return file.startsWith('group__') ? 'group' : 'doc';
}

/** With `SHORT_NAMES`, a page's name says nothing. */
export const isShortName = (path: string): boolean => /(?:^|\/)a\d{5,}\.\w+$/.test(path);
