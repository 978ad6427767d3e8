import { fileURLToPath } from 'node:url';

// No test may see the user's own settings, cache or proxy. One that wants a disk cache turns it on.
for (const name of Object.keys(process.env)) {
  if (/^(DOCVORE_(?!CORPUS)|HTTPS?_PROXY$)/i.test(name)) delete process.env[name];
}
process.env.DOCVORE_CONFIG = fileURLToPath(new URL('empty.toml', import.meta.url));
process.env.DOCVORE_DISK_CACHE = 'false';
