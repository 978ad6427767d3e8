import { cpSync } from 'node:fs';

/** Writes the search page into `dist/web`. */
export async function buildWeb() {
  cpSync('web/index.html', 'dist/web/index.html');
}
