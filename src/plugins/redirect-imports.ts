import Module from 'node:module';

type ResolveHook = (
  name: string,
  context: unknown,
  next: (name: string, context: unknown) => unknown,
) => unknown;

/** Makes every later import of a name load the file at this URL. */
export function redirectImports(name: string, url: string): void {
  // Node 20 has only `register`, which Node 26 warns of on stderr.
  const { registerHooks } = Module as { registerHooks?: (hooks: { resolve: ResolveHook }) => void };
  if (registerHooks) {
    registerHooks({
      resolve: (asked, context, next) =>
        asked === name ? { url, shortCircuit: true } : next(asked, context),
    });
    return;
  }
  const hook = `export const resolve = (asked, context, next) =>
    next(asked === ${JSON.stringify(name)} ? ${JSON.stringify(url)} : asked, context);`;
  Module.register(`data:text/javascript,${encodeURIComponent(hook)}`);
}
