/** What a page says about the book that it belongs to. */
export interface BookMarks {
  /** From the page to the book's root: empty, or `../` a few times. */
  pathToRoot: string;
  /** Whether it carries mdBook's own comment, which a custom theme may leave out. */
  isSigned: boolean;
}

/** `undefined` unless mdBook wrote the page. A page that only tells of mdBook has these marks escaped. */
export function bookMarksOf(source: string): BookMarks | undefined {
  const isSigned = source.slice(0, 4096).includes('<!-- Book generated using mdBook -->');
  const pathToRoot = /\bpath_to_root ?= ?["']((?:\.\.\/){0,64})["']/.exec(source)?.[1];
  const hasBookLayout = (): boolean =>
    /<\w{1,8} [^<>]{0,200}(?:menu-title|sidebar-scrollbox|mdbook-)/.test(source);
  if (!isSigned && (pathToRoot === undefined || !hasBookLayout())) return undefined;
  return { pathToRoot: pathToRoot ?? '', isSigned };
}
