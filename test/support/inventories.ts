import { deflateSync } from 'node:zlib';

export const headerOf = (project = 'Demo', version = '1.0') =>
  `# Sphinx inventory version 2\n# Project: ${project}\n# Version: ${version}\n# The remainder of this file is compressed using zlib.\n`;

/** An `objects.inv` of the given lines. */
export const objectsInv = (lines, header = headerOf()) =>
  Buffer.concat([Buffer.from(header), deflateSync(lines.map((line) => `${line}\n`).join(''))]);

/** A page in Sphinx's markup, from a table of function name to text. */
export const sphinxPage = (functions) =>
  `<!DOCTYPE html><html><body><div class="body" role="main">${Object.entries(functions)
    .map(
      ([name, text]) =>
        `<dl class="py function"><dt class="sig sig-object py" id="${name}">${name}()</dt><dd><p>${text}</p></dd></dl>`,
    )
    .join('')}</div></body></html>`;

/** The files of a one-page site under `folder`, for `serveFiles`. */
export const tinySite = (functions = { 'demo.run': 'Runs the demo.' }, folder = '/') => ({
  [`${folder}objects.inv`]: objectsInv(
    Object.keys(functions).map((name) => `${name} py:function 1 api.html#$ -`),
  ),
  [`${folder}api.html`]: sphinxPage(functions),
});
