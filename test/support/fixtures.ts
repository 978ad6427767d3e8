import { fileURLToPath } from 'node:url';

/** The folder of a generated fixture site, or a file in it. */
export const fixturePath = (path) => fileURLToPath(new URL(`../../fixtures/sites/${path}`, import.meta.url));
