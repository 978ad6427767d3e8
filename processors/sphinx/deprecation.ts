import { deprecatesWhole, eachOf, type Nodes, type Page } from '../../src/plugins/api.js';

const NOTE = '.deprecated, .deprecated-removed, .versionremoved, .admonition-deprecated';

/** Only a note directly in the text counts: one in a parameter's description is about that parameter. */
export function isDeprecated(page: Page, content: Nodes, name: string): boolean {
  const isNoted = eachOf(content.filter(NOTE)).some((note) => {
    const label = page.text(note.find('.versionmodified, .admonition-title').first());
    return deprecatesWhole(page.text(note).slice(label.length), name);
  });
  if (isNoted) return true;
  // Docstrings and Doxygen comments often say it in plain words.
  const warnings = content.filter('div.admonition').children('p:not(.admonition-title)');
  return eachOf(content.filter('p:not(.rubric)').add(warnings)).some((paragraph) =>
    deprecatesWhole(page.text(paragraph), name, 'paragraph'),
  );
}
