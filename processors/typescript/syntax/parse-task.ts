import type { Task } from '../../shared/offload.js';
import type { Outline } from './outline.js';

/** Gives each file's outline, or else why it does not parse. */
export const parseTypeScriptTask: Task<{ url: string; text: string }[], (Outline | string)[]> = {
  name: 'typescript.parse',
  async load() {
    const { parseFile } = await import('./parse-file.js');
    return (files) =>
      files.map(({ url, text }) => {
        try {
          return parseFile(text, url);
        } catch (error) {
          return (error as Error).message;
        }
      });
  },
};
