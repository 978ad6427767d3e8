/** In a file of its own, since a script that V8 has cached cannot use `import()`: the CLI's build swaps this file. */
export const importModule = (url: string): Promise<{ default?: unknown }> => import(url);
